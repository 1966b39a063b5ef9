// The manual is held to the product.
import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { parse } from "docs-staged";
import { slug } from "github-slugger";
import { fromMarkdown } from "mdast-util-from-markdown";
import { BASIC, template } from "./support/native.js";
import { CHECKOUT, CLI, repository, withPrettier } from "./support/project.js";
import { install } from "./support/tools.js";

const read = (name) => fs.readFileSync(path.join(CHECKOUT, name), "utf8");
const filesIn = (folder, ending) =>
  fs
    .readdirSync(path.join(CHECKOUT, folder), { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => path.join(folder, name));

/** The fences of each recipe: its files by the name above each, and any `sh` and `diff` by those words. */
const recipes = new Map();
fromMarkdown(read("docs/recipes.md")).children.forEach((node, at, all) => {
  if (node.type === "heading" && node.depth === 2)
    recipes.set(node.children.map(({ value }) => value).join(""), {});
  if (node.type !== "code") return;
  const name = /^(?:sh|diff)$/.test(node.lang) ? node.lang : all[at - 1].children[0].value;
  [...recipes.values()].at(-1)[name] = `${node.value}\n`;
});
const CI = "Check in CI";
/** package.test.js follows it through a real install. */
const TEAM = "Share the hook with a team";

for (const [title, { sh, diff, ...files }] of [...recipes].filter(([, one]) => one.sh)) {
  test(`recipe: ${title}`, (t) => {
    const project = repository(t, files);
    const { code, output } = project.exec("sh", ["-ec", sh]);
    t.is(code, 0, output);
    const lines = project.git("show", "--format=").split("\n");
    for (const line of diff.trim().split("\n")) t.true(lines.includes(line), line);
    t.is(project.status(), "");
  });
}

for (const [title, files] of recipes) {
  if (files.sh || title === CI || title === TEAM) continue;
  test(`recipe: ${title}`, async (t) => {
    const project = withPrettier(repository(t, { ".gitignore": "node_modules\n" }));
    for (const [name, text] of Object.entries(files)) {
      const { blocks } = await parse(text, { cwd: project.root, path: name });
      const closingLine = (body) => /\n.*$/.exec(body)?.[0] ?? "";
      project.stage({
        [name]: blocks.reduce(
          (rest, { body }) => rest.replace(`-->${body}<!--`, `-->${closingLine(body)}<!--`),
          text,
        ),
      });
    }
    t.regex(project.commit().output, /refreshed and staged/);
    // Prettier puts a blank line round the fences of this page.
    const unspaced = (text) => text.replace(/\n\n(?=```)|(?<=```)\n\n/g, "\n");
    for (const [name, text] of Object.entries(files))
      t.is(unspaced(project.committed(name)), unspaced(text));
  });
}

test(`recipe: ${CI}`, (t) => {
  const [line] = /npx .*/.exec(Object.values(recipes.get(CI)).join(""));
  const project = install(repository(t, BASIC), { "docs-staged": CLI }).withEnv({
    GITHUB_BASE_REF: "main",
  });
  project.git("update-ref", "refs/remotes/origin/main", "HEAD");
  t.is(project.exec("sh", ["-c", line]).code, 0);
  const { code, stdout } = project.save({ "docs.t.md": template("new") }).exec("sh", ["-c", line]);
  t.is(code, 1);
  t.regex(stdout, /^::error file=README\.md,line=3/m);
});

/** Warnings, notes, and what only commands other than the hook report. */
const STOP_NO_COMMIT = `
  bad-command bad-range comment-in-value conflict drifted edit-clashes edit-harms-source edit-not-in-source
  dead-link moved-link moved-part moved-range source-not-checked-out unwritable-format
  edited-differently fence-in-snippet forbidden-command formatter-fight leaves-container
  lfs-pointer manual-step misplaced-provider missing-rule near-miss no-blocks not-wired offline
  other-version shows-help unread-pages
  old-tool prettier replaced-text slow-code source-unmerged stray-tag tag-in-string tag-order two-versions
  unaccounted undeclared-inputs unknown-directive unknown-rule unread-config unread-tags unscanned-file
  unseen-output unstaged-body unstaged-source untracked-config untrusted unused-provider`.match(
  /\S+/g,
);

test("every diagnostic that stops a commit has its entry", (t) => {
  const source = filesIn("src", ".ts").map(read).join("\n");
  const codes = [...source.matchAll(/\bcode: ([^,\n]*[A-Z"][^,\n]*),/g)].flatMap(([, value]) => {
    const written = /^[A-Z_]+$/.test(value) ? new RegExp(`${value} = (.*)`).exec(source)[1] : value;
    return written.replace(/=== "\w+"/, "").match(/(?<=")[a-z]+(?:-[a-z]+)*(?=")/g) ?? [];
  });
  const entries = read("docs/stopped.md")
    .match(/^### .*/gm)
    .flatMap((line) => /\((`.*`)\)$/.exec(line)[1].match(/[a-z-]+/g));
  t.deepEqual([...new Set(codes)].sort(), [...entries, ...STOP_NO_COMMIT].sort());
});

test("every link between pages leads somewhere", (t) => {
  const linksIn = (node) =>
    node.type === "link" ? [node.url] : (node.children ?? []).flatMap(linksIn);
  for (const page of ["README.md", "CHANGELOG.md", "CONTRIBUTING.md", ...filesIn("docs", ".md")]) {
    for (const link of linksIn(fromMarkdown(read(page))).filter(
      (url) => !url.startsWith("https:"),
    )) {
      const [file, anchor] = link.split("#");
      const target = file === "" ? page : path.join(path.dirname(page), file);
      t.true(fs.existsSync(path.join(CHECKOUT, target)), `${page}: ${link}`);
      if (anchor)
        t.true(
          read(target)
            .match(/(?<=^#+ ).*/gm)
            .some((title) => slug(title) === anchor),
          `${page}: ${link}`,
        );
    }
  }
});
