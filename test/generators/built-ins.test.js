import test from "ava";
import { assertLanded, consumer, provider } from "../support/native.js";
import { folder, repository, updated } from "../support/project.js";

const SOURCE =
  "top\n  // #region demo\n  if (a) {\n    /* #region inner */\n    b;\n    /* #endregion */\n  }\n  // #endregion\n";
const GUIDE =
  "---\ntitle: x\n---\n\n# Guide\n\n## Install `it`\n\nSee [a](a.md#x), ![b](./img/b.png), [c](https://c) and `[d](d.md)`.\n\n### More\n\n[e]: ../e.md\n\n## Use\n";
const FILES = {
  "src/a.js": SOURCE,
  "src/b.md": "```\nb\n```\n",
  "src/lib/deep/c.js": "",
  "docs/guide.md": GUIDE,
  "package.json": { name: "pkg" },
};
const SECTION =
  "## Install `it`\n\nSee [a](docs/a.md#x), ![b](docs/img/b.png), [c](https://c) and `[d](d.md)`.\n\n### More\n\n[e]: e.md";

for (const [tag, expected] of [
  ['code:"src/b.md"', "````md\n```\nb\n```\n````"],
  ['code:"/src/a.js#L5-L6"', "```js\nb;\n/* #endregion */\n```"],
  ['code:"src/a.js#L1"', "```js\ntop\n```"],
  ['code:"src/a.js#inner"', "```js\nb;\n```"],
  ['code:"src/a.js#demo"', "```js\nif (a) {\n  b;\n}\n```"],
  ['file:"docs/guide.md"', `# Guide\n\n${SECTION}\n\n## Use`],
  ['file:"docs/guide.md#install-it"', SECTION],
  [
    'tree:"src"',
    "```text\nsrc/\n├── lib/\n│   └── deep/\n│       └── c.js\n├── a.js\n└── b.md\n```",
  ],
  ['tree:"src":"1"', "```text\nsrc/\n├── lib/\n├── a.js\n└── b.md\n```"],
  ['installLine:"pnpm add"', "```sh\npnpm add pkg\n```"],
  ["wordCount", "7"],
]) {
  test(`{=${tag}}`, (t) => {
    const project = updated(t, { ...FILES, "README.md": consumer(tag) });
    t.is(project.read("README.md"), consumer(tag, expected));
    t.is(project.run("check").code, 0);
  });
}

for (const [tag, message] of [
  ['code:"src/a.js#dem"', /has no region "dem".*\n {2}Did you mean "demo"/],
  ['code:"src/a.js#L99-L100"', /has no lines/],
  ['file:"docs/guide.md#uses"', /Did you mean "use"/],
  ['tree:"nowhere"', /has no tracked files/],
  ['toc:"4-2"', /no range of levels/],
  ["code", /does not take 0 arguments/],
]) {
  test(`{=${tag}} is an error`, (t) => {
    const { code, stderr } = folder(t, { ...FILES, "README.md": consumer(tag) }).run("update");
    t.is(code, 2);
    t.regex(stderr, message);
  });
}

test("a contents list has GitHub's slugs, and the headings that other blocks bring", (t) => {
  const rest =
    "\n## Café & [bar](x)\n#### Deep\n## Café & bar\n## No <!-- omit in toc -->\n<!-- omit in toc -->\n## Nor\n```\n## Code\n```\n";
  const project = updated(t, {
    ...FILES,
    "README.md": `# T\n${consumer("toc")}${rest}${consumer('file:"docs/guide.md#install-it"')}`,
  });
  const list =
    "- [Café & bar](#café--bar)\n- [Café & bar](#café--bar-1)\n- [Install `it`](#install-it)\n  - [More](#more)";
  t.true(project.read("README.md").startsWith(`# T\n${consumer("toc", list)}`));
});

test("a provider of the same name wins, and generated text is no template", (t) => {
  const project = updated(t, {
    "mdt.json": { a: 1 },
    "docs.t.md": provider("toc", "mine"),
    "a.txt": "{{ a }}",
    "README.md": consumer("toc") + consumer('file:"a.txt"|replace:"a":"b"'),
  });
  t.is(
    project.read("README.md"),
    consumer("toc", "mine") + consumer('file:"a.txt"|replace:"a":"b"', "{{ b }}"),
  );
});

test("two files may quote sections of each other", (t) => {
  const page = (own, other) =>
    `## Own\n\n${own}\n\n## Other\n\n${consumer(`file:"${other}.md#own"`)}`;
  t.regex(
    updated(t, { "a.md": page("A", "b"), "b.md": page("B", "a") }).read("a.md"),
    /-->\n\n## Own\n\nB\n/,
  );
});

test("a staged heading refreshes the list, and an unstaged one does not", (t) => {
  const page = (list, rest) => consumer("toc", list) + rest;
  const project = repository(t, { "README.md": page("- [A](#a)", "## A\n") });
  project
    .stage({ "README.md": page("- [A](#a)", "## A\n## B\n") })
    .edit("README.md", "## B\n", "## B\n## Draft\n");
  t.is(project.commit().code, 0);
  t.is(project.committed("README.md"), page("- [A](#a)\n- [B](#b)", "## A\n## B\n"));
  t.is(project.read("README.md"), page("- [A](#a)\n- [B](#b)", "## A\n## B\n## Draft\n"));
});

test("a staged file joins a tree, and an untracked one does not", (t) => {
  const tree = (lines) => consumer('tree:"src"', `\`\`\`text\nsrc/\n${lines}\n\`\`\``);
  const project = repository(t, { "src/a": "a", "README.md": tree("└── a") });
  project.stage({ "src/a": "edited" }).commit();
  t.is(project.write({ "src/secret": "" }).stage({ "src/b": "b" }).commit().code, 0);
  t.is(project.committed("README.md"), tree("├── a\n└── b"));
  t.is(project.run("check").code, 0);
});

test("a user's generator gets its arguments, and may read many files at once", (t) => {
  const generate =
    'async ({ args, list, read }) => (await Promise.all(list(args[0]).map((name) => read(`${args[0]}/${name}`)))).join("+")';
  const project = repository(t, {
    "docs-staged.config.mjs": `export default { generators: { all: { generate: ${generate} } } };`,
    "docs/parts/a": "a",
    "docs/README.md": consumer('all:"parts"', "a"),
  });
  assertLanded(
    t,
    project,
    project.stage({ "docs/parts/b": "b" }).commit(),
    consumer('all:"parts"', "a+b"),
    "docs/README.md",
  );
});

test("a generator runs in its project's folder, and what it logs stays out of the patch", (t) => {
  const project = folder(t, {
    "docs-staged.config.cjs":
      'const own = () => (console.log("noise"), require("fs").readFileSync("a.txt", "utf8"));\n' +
      'module.exports = { generators: { own, outer: ({ read }) => read("b.md") } };',
    "a.txt": "found",
    "docs/a.md": consumer("outer"),
    "docs/b.md": consumer("own"),
  });
  t.notRegex(project.at("docs").run("update").stdout, /noise/);
  t.regex(project.read("docs/a.md"), /found/);
});
