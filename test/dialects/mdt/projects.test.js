import fs from "node:fs";
import test from "ava";
import { assertLanded, BASIC, consumer, readme, template } from "../../support/native.js";
import { COMMAND, folder, repository, updated, withPrettier } from "../../support/project.js";

const STALE = { "docs.t.md": template("new"), "README.md": readme("old") };
const inFolder = (name, files) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [`${name}/${path}`, text]));

test("a folder with a config has its own providers and data", (t) => {
  const nested = (value) => ({
    "docs.t.md": template("{{ v }}"),
    "README.md": readme(),
    "v.txt": value,
  });
  const project = updated(t, {
    ...STALE,
    ...inFolder("a", { ...nested("a"), ".config/mdt.toml": '[data]\nv = "v.txt"' }),
    ...inFolder("b", {
      ...nested("b"),
      "package.json": { "docs-staged": { data: { v: "v.txt" } } },
    }),
  });
  t.deepEqual(
    ["", "a/", "b/"].map((at) => project.read(`${at}README.md`)),
    ["new", "a", "b"].map((text) => readme(text)),
  );
});

test("a project in an excluded or hidden folder is not run", (t) => {
  const broken = { "mdt.toml": "not toml", "a.md": "<!-- {=a} -->" };
  const files = {
    ...BASIC,
    "mdt.toml": '[exclude]\npatterns = ["fixtures/"]',
    ...inFolder("test/fixtures/x", broken),
    ...inFolder(".github", broken),
  };
  t.is(folder(t, files).run("check").code, 0);
});

test("include, exclude and templates choose the files and blocks", (t) => {
  const fenced = `// \`\`\`md\n// ${consumer("install").replace("\n", "")}// \`\`\`\n`;
  const project = updated(t, {
    "mdt.toml":
      'max_file_size = 1_000_000\n[include]\npatterns = ["*.txt"]\n[templates]\npaths = [".shared"]\n' +
      '[exclude]\npatterns = ["*.md", "!docs.t.md", "!kept.md"]\nblocks = ["other"]\nmarkdown_codeblocks = "md"\n',
    ".shared/docs.t.md": template("new"),
    "deep/a.txt": readme(),
    "README.md": readme(),
    "kept.md": consumer("other", "mine") + readme(),
    "a.rs": fenced,
  });
  t.is(project.read("deep/a.txt"), readme("new"));
  t.is(project.read("README.md"), readme());
  t.is(project.read("kept.md"), consumer("other", "mine") + readme("new"));
  t.is(project.read("a.rs"), fenced);
});

test("more extensions are searched where there is no mdt config", (t) => {
  t.is(updated(t, { ...STALE, "a.dart": readme() }).read("a.dart"), readme("new"));
});

const DATA = { data: { v: "v.txt" } };
for (const [name, content] of Object.entries({
  ".docs-stagedrc": "data:\n  v: v.txt\n",
  ".docs-stagedrc.json": `// Why.\n${JSON.stringify(DATA)}`,
  "docs-staged.config.cjs": `module.exports = ${JSON.stringify(DATA)};`,
  "docs-staged.config.js": `export default ${JSON.stringify(DATA)};`,
  "docs-staged.config.ts": `export default ${JSON.stringify(DATA)} satisfies object;`,
})) {
  test(`our config is read from ${name}, and leaves no file behind`, (t) => {
    const project = folder(t, {
      [name]: content,
      "v.txt": "new",
      "docs.t.md": template("{{ v }}"),
      "README.md": readme(),
    });
    t.regex(project.run("update").stderr, /^Checked 1 block/);
    t.is(project.read("README.md"), readme("new"));
    t.is(fs.readdirSync(project.root).length, 4);
  });
}

test("--config names a config, which may lie outside", (t) => {
  const project = repository(t, {
    "v.txt": "old",
    "docs.t.md": template("{{ v }}"),
    "README.md": readme("old"),
  });
  project.write({ "../other.json": DATA }).hook(`${COMMAND} --config ../other.json`);
  assertLanded(t, project, project.stage({ "v.txt": "new" }).commit());
});

test("a formatter's output is used for bodies only, and a file's name stays text", (t) => {
  const name = `it's "$(touch x)".md`;
  const command = `sed 's/new/NEW/; s/Title/TITLE/'; for f in {{ filePath }} "{{ relativeFilePath }}" '{{ rootDirectory }}'; do test -e "$f" || exit 1; done`;
  const formatters = [{ command, patterns: ["*.md"], ignore: ["README.md"] }];
  const project = updated(t, { ...STALE, [name]: readme(), ".docs-stagedrc.json": { formatters } });
  t.is(project.read(name), readme("NEW"));
  t.is(project.read("README.md"), readme("new"));
  t.false(project.exists("x"));
  t.is(project.run("check").code, 0);
});

test("prettier: true uses the project's own copy, config and ignore file", (t) => {
  const project = folder(t, {
    ".docs-stagedrc.json": { prettier: true },
    ".prettierrc": "semi: false\n",
    ".prettierignore": "raw.md\n",
    "docs.t.md": template("```js\na( );\n```"),
    "README.md": readme(undefined, "*  kept"),
    "raw.md": readme(),
  });
  t.regex(project.run("update").stderr, /no Prettier installed/);
  t.is(withPrettier(project).run("update").code, 0);
  t.is(project.read("README.md"), readme("```js\na()\n```", "*  kept"));
  t.is(project.read("raw.md"), readme("```js\na( );\n```"));
});
