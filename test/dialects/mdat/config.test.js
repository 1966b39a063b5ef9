import test from "ava";
import { block, contentOf, filled, manifest } from "../../support/mdat.js";
import { folder, updated } from "../../support/project.js";

const CONFIGS = {
  ".mdatrc": "motto: Onward.\n",
  ".config/mdatrc.json": '{ "rules": { "motto": { "content": "Onward." } }, } // old shape\n',
  "mdat.config.cjs": 'module.exports = { motto: () => "Onward." };\n',
  "mdat.config.ts":
    'export default { rules: { motto: async (): Promise<string> => "Onward." } };\n',
};

for (const [name, text] of Object.entries(CONFIGS)) {
  test(`reads ${name}`, (t) => t.is(contentOf(t, "motto", { [name]: text }), "Onward."));
}

test("the key in package.json may name a file or an installed package", (t) => {
  const files = {
    "rules.mjs": 'export default { motto: "Local." };\n',
    "node_modules/shared/package.json": { type: "module", exports: { import: "./rules.js" } },
    "node_modules/shared/rules.js": 'export default { motto: "Shared." };\n',
  };
  const naming = (mdat) => ({ ...files, "package.json": manifest({ mdat }) });
  t.is(contentOf(t, "motto", naming("./rules.mjs")), "Local.");
  t.is(contentOf(t, "motto", naming("shared")), "Shared.");
  t.regex(folder(t, naming("absent")).run("check").stderr, /"absent", which is not installed/);
});

test("our settings come after mdat's, and rule files last", (t) => {
  const readme = filled(t, "Say <!-- a --> <!-- b --> <!-- c --> <!-- d.e -->\n", {
    ".mdatrc.json": { a: "own", b: "own", c: "own" },
    ".docs-stagedrc.json": {
      dialects: { mdat: { rules: { b: "ours", c: "ours" }, ruleFiles: ["data.json"] } },
    },
    "data.json": { c: "file", d: { e: [1, 2] } },
  });
  t.is(readme.replace(/<!--.*?-->/g, ""), "Say own ours file 1,2\n");
});

test("an object inherits the order of a bundled rule, and a string does not", (t) => {
  const readme = "<!-- title -->\n\n<!-- toc -->\n\n## Use\n";
  const listsTitle = (title) =>
    filled(t, readme, { ".mdatrc.json": { title } }).includes("(#mine)");
  t.false(listsTitle({ content: "# Mine" }));
  t.true(listsTitle("# Mine"));
});

test("a function sees the document after a parameter with a default", (t) => {
  const config = `export default {
    where: (options = {}, { tree, filePath }) => tree.type + " " + filePath.slice(-9),
  };`;
  t.is(contentOf(t, "where", { "mdat.config.mjs": config }), "root readme.md");
});

test("a compound passes options by position, and skips a part that fails", (t) => {
  const project = folder(t, {
    "mdat.config.mjs": `const say = ({ word = "none" }) => word;
      export default { all: [say, () => { throw new Error("no data"); }, [say, say]] };`,
    "readme.md": '<!-- all([{}, {}, [{}, { word: "deep" }]]) -->\n',
  });
  t.regex(project.run("update").stderr, /warning.*no data, so that part is left out/);
  t.true(project.read("readme.md").includes("\n\nnone\n\nnone\n\ndeep\n\n"));
});

test("a compound does not hide a forbidden path", (t) => {
  const { code, stderr } = folder(t, {
    "package.json": manifest({}, "1.4.2"),
    ".mdatrc.json": { assetsPath: "../art" },
    "readme.md": "<!-- header -->\n",
  }).run("update");
  t.is(code, 2);
  t.regex(stderr, /outside the repository/);
});

const BROKEN = {
  "a function that throws": ['() => { throw new Error("no data"); }', /readme.md:1:1.*no data/],
  "a function that returns no text": ["() => 7", /returned number, not text/],
  "an empty result": ['() => ""', /gives no text/],
  "a lone tag in the result": ['"<!-- /mine -->"', /would break the tags/],
  "a rule of the wrong type": ["7", /mdat.config.mjs:2:1.*"mine" has no content/],
  "a wrong order": ['{ content: "x", order: "1" }', /wrong `order`/],
  "a syntax error": ["(", /mdat.config.mjs.*does not load/],
};

for (const [name, [rule, message]] of Object.entries(BROKEN)) {
  test(`${name} is one error, and the text is kept`, (t) => {
    const readme = block("mine", "Old.");
    const config = `export default {\nmine: ${rule} };`;
    const project = folder(t, { "mdat.config.mjs": config, "readme.md": readme });
    const { code, stderr } = project.run("update");
    t.is(code, 2);
    t.regex(stderr, message);
    t.is(stderr.match(/error:/g).length, 1);
    t.is(project.read("readme.md"), readme);
  });
}

test("remark's settings decide how output is printed", (t) => {
  const rules = { ".mdatrc.json": { list: "- _a_" } };
  const settings = { bullet: "+", emphasis: "*" };
  t.is(contentOf(t, "list", { ...rules, ".remarkrc": { settings } }), "+ *a*");
  const inManifest = manifest({ remarkConfig: { settings: { bullet: "*" } } });
  t.is(contentOf(t, "list", { ...rules, "package.json": inManifest }), "* _a_");

  const wrong = { ...rules, ".remarkrc": { settings: { bullet: "x" } }, "a.md": "<!-- list -->" };
  t.regex(folder(t, wrong).run("check").stderr, /\.remarkrc:1:1.*settings are wrong/);
});

test("in a monorepo, each package has its own metadata, paths and config", (t) => {
  const page = '<!-- title -->\n\n<!-- code({ file: "a.txt" }) -->\n\n<!-- note -->\n';
  const project = updated(t, {
    "package.json": { name: "root" },
    "readme.md": page,
    "packages/a/package.json": manifest({ name: "a" }),
    "packages/a/mdat.config.cjs":
      'module.exports = { note: () => require("fs").readFileSync("a.txt", "utf8") };',
    "packages/a/a.txt": "inner\n",
    "packages/a/docs/page.md": page,
  });
  t.is(project.read("readme.md"), page);
  t.deepEqual(project.read("packages/a/docs/page.md").match(/# a|inner/g), [
    "# a",
    "inner",
    "inner",
  ]);
});
