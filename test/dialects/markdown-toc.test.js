import test from "ava";
import { assertLanded, assertUntouched } from "../support/native.js";
import { folder, repository, updated } from "../support/project.js";

const page = (list, headings) => `<!-- toc -->\n\n${list}\n\n<!-- tocstop -->\n\n${headings}\n`;
const [A, STALE, AB] = [
  page("- [A](#a)", "## A"),
  page("- [A](#a)", "## A\n\n## B"),
  page("- [A](#a)\n- [B](#b)", "## A\n\n## B"),
];
const LISTED = { "package.json": { devDependencies: { "markdown-toc": "^1.2.0" } } };
const running = (toc, more) => ({ "package.json": { scripts: { toc }, ...more } });

test("a staged heading reaches the list, and a draft does not", (t) => {
  const project = repository(t, { ...LISTED, "README.md": A }).stage({ "README.md": STALE });
  t.is(project.write({ "README.md": `${STALE}\n## Draft\n` }).commit().code, 0);
  t.is(project.committed("README.md"), AB);
  t.is(project.read("README.md"), `${AB}\n## Draft\n`);
});

test("the depth, the first heading, the bullets and the appended text go on as in HEAD", (t) => {
  const headings = "# Title\n\n## A\n\n### Deep";
  const list = (entries) => `${entries}\n\n_Made by a [tool](#top)._`;
  const project = repository(t, { ...LISTED, "README.md": page(list("*   [A](#a)"), headings) });
  project.stage({ "README.md": page(list("*   [A](#a)"), `${headings}\n\n## B`) });
  assertLanded(
    t,
    project,
    project.commit(),
    page(list("*   [A](#a)\n*   [B](#b)"), `${headings}\n\n## B`),
  );
});

test("a line typed above the list blocks the commit", (t) => {
  const project = repository(t, { ...LISTED, "README.md": A }).stage({
    "README.md": A.replace("- [A]", "Mine.\n\n- [A]"),
  });
  const { code, stderr } = assertUntouched(t, project, () => project.run());
  t.is(code, 1);
  t.regex(stderr, /edited by hand[^]*\+Mine\./);
});

for (const [what, files] of Object.entries({
  "with no evidence": { "a.md": STALE },
  "under a command that only prints": { ...running("markdown-toc a.md"), "a.md": STALE },
  "in oclif's page": { ...LISTED, "a.md": `${STALE}\n<!-- usage -->\n<!-- usagestop -->\n` },
  "under another hook of the same name": {
    ".pre-commit-config.yaml":
      "repos:\n- repo: https://a.example/pre-commit-tool-hooks\n  hooks:\n  - id: markdown-toc\n",
    "a.md": STALE,
  },
  "in code and front matter": {
    ...running("markdown-toc -i a.md"),
    "a.md": `---\na: <!-- toc -->\n---\n\n\`\`\`\n${STALE}\`\`\`\n`,
  },
  "alone, in a page that no command names": { ...LISTED, "a.md": "<!-- toc -->\n\n## A\n" },
})) {
  test(`tags ${what} are neither touched nor reported`, (t) => {
    t.regex(folder(t, files).run("check").stderr, /^docs-staged: warning: no blocks were found/);
  });
}

test("a lone tag gains its list in a page that a hook names, and no other byte changes", (t) => {
  const project = updated(t, {
    ".pre-commit-config.yaml":
      "repos:\n- repo: https://a.example/pre-commit-hooks-nodejs.git\n  hooks:\n  - id: markdown-toc\n",
    "a.md": "---\na: 'b' # c\n---\n<!-- toc -->\n\n## A",
  });
  t.is(project.read("a.md"), `---\na: 'b' # c\n---\n${A.trimEnd()}`);
});

test("with mdat on, a lone tag is mdat's and a pair is markdown-toc's", (t) => {
  const project = updated(t, {
    ...running("markdown-toc -i a.md && markdown-toc -i b.md", { devDependencies: { mdat: "2" } }),
    "a.md": STALE,
    "b.md": "<!-- toc -->\n\n## A\n",
  });
  t.is(project.read("a.md"), AB);
  t.regex(project.read("b.md"), /<!-- \/toc -->/);
});

test("a second pair is an error, of which commands only warn until the config names the dialect", (t) => {
  const project = folder(t, { ...LISTED, "a.md": `${A}\n${A}` });
  const { code, stderr } = project.run("update");
  t.is(code, 0);
  t.regex(stderr, /^a\.md:9:1: warning: this is a second table of contents/);
  t.is(project.run("check").code, 0);
  t.is(
    project.write({ ".docs-stagedrc.json": { dialects: { "markdown-toc": true } } }).run("check")
      .code,
    2,
  );
});

test("with --no-firsth1, another top heading stands at the margin", (t) => {
  const project = updated(t, {
    ...running("markdown-toc -i --no-firsth1 a.md"),
    "a.md": page("", "# Title\n\n# A"),
  });
  t.is(project.read("a.md"), page("- [A](#a)", "# Title\n\n# A"));
});
