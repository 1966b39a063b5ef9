import test from "ava";
import { repository } from "../../support/project.js";
import { BOIL, fence, PROSE, SOURCE, suggestionsIn, tagged } from "../../support/suggest.js";

const MORE = PROSE.toUpperCase();
const blocksIn = (text) => text.match(/\{=[^]*?\{\//g) ?? [];

const TOPS = {
  "a title": "# Care",
  "an underlined title": "Care\n====",
  "front matter and a title": "---\nid: care\n---\n\n# Care",
  "a logo and an HTML title": '![Logo](logo.png)\n\n<h1 align="center">Care</h1>',
  "a first heading of a lower level": "## Care",
  "front matter in TOML": '+++\ntitle = "Care"\n\n[extra]\nwide = true\n+++',
};
for (const [name, top] of Object.entries(TOPS)) {
  test(`no tag stands above ${name}`, (t) => {
    const page = (end) => `${top}\n\n${PROSE}\n\n${end}\n`;
    const project = tagged(t, { "a.md": page("One."), "b.md": page("Two.") });
    t.true(project.read("a.md").startsWith(`${top}\n\n<!-- {=`));
  });
}

test("a copy of a whole page keeps its title, and follows the rest to its end", (t) => {
  const page = `# Kettle\n\n${PROSE}\n`;
  const project = tagged(t, { "README.md": page, "kettle/README.md": page });
  t.regex(project.read("kettle/README.md"), /^# Kettle\n\n<!-- \{=file:"\.\.\/README\.md#L3-/);
  t.is(project.save({ "README.md": `${page}\nThe end.\n` }).run("update").code, 0);
  t.regex(project.read("kettle/README.md"), /The end\./);
});

test("a page that rustdoc may include keeps its summary", (t) => {
  const page = (end) => `${MORE}\n\nThen:\n\n${PROSE}\n\n${end}\n`;
  const pages = { "src/a.md": page("One."), "src/b.md": page("Two.") };
  t.regex(tagged(t, pages).read("src/a.md"), /^<!--/);
  const crate = tagged(t, { ...pages, "src/lib.rs": '#![doc = include_str!("a.md")]\n' });
  t.regex(crate.read("src/a.md"), /^FILL[^]*\{=/);
});

test("Docusaurus keeps the paragraph that it describes an MDX page by", (t) => {
  const text = `Boil some water.\n\n${PROSE}\n`;
  const project = tagged(t, {
    "website/docusaurus.config.js": "",
    "docs/a.mdx": `# A\n\n${text}`,
    "docs/b.mdx": `# B\n\n${text}`,
  });
  t.regex(project.read("docs/a.mdx"), /^# A\n\nBoil some water\.\n\n\{\/\* \{=/);
});

const CONTAINERS = [
  [":::warning", ":::"],
  ["/// note | Mind", "///"],
  ["<details>\n<summary>More</summary>", "</details>"],
  ["{% tabs %}", "{% endtabs %}"],
  ["{{< hint >}}", "{{< /hint >}}"],
];
for (const [open, close] of CONTAINERS) {
  test(`a passage holds both ends of ${open.split("\n")[0]}, or neither`, (t) => {
    const page = (own) =>
      `# ${own}\n\n${PROSE}\n\n${open}\n\n${own}.\n\n${close}\n\n${open}\n\n${MORE}\n\nSo.\n\n${close}\n`;
    const project = tagged(t, { "a.md": page("A"), "b.md": page("B") });
    const ends = (block) => [open, close].map((one) => block.split(`\n${one}\n`).length - 1);
    t.deepEqual(blocksIn(project.read("a.md")).map(ends), [
      [0, 0],
      [1, 1],
    ]);
  });
}

test("a passage holds no import, and no tag enters an expression", (t) => {
  const page = (own) =>
    `# ${own}\n\nimport Tabs from "./tabs.js";\n\n${PROSE}\n\n${own}.\n\n{/* ${own}\n\n${MORE}\n\n${own} */}\n`;
  for (const ending of ["md", "mdx"]) {
    const project = tagged(t, { [`a.${ending}`]: page("A"), [`b.${ending}`]: page("B") });
    t.regex(project.read("shared.t.md"), /Fill/);
    t.notRegex(project.read("shared.t.md"), /import|FILL/);
  }
});

test("MkDocs gets no tag between two tabs, or in a list item", (t) => {
  const tab = (name, text) => `=== "${name}"\n\n${text.replace(/^(?=.)/gm, "    ")}\n\n`;
  const project = repository(t, {
    "mkdocs.yml": "site_name: Kettle\n",
    "a.js": SOURCE,
    "docs/a.md": `# A\n\n${tab("One", PROSE)}${tab("Two", "A.")}`,
    "docs/b.md": `# B\n\n${tab("One", PROSE)}${tab("Two", MORE)}`,
    "docs/c.md": `# C\n\n1. Write:\n\n${fence(BOIL).replace(/^(?=.)/gm, "    ")}`,
  });
  t.deepEqual(suggestionsIn(project), []);
});

test("a contents list keeps its indentation as it grows", (t) => {
  const list = "- [One](#one)\n    - [Inner](#inner)\n- [Two](#two)";
  const project = tagged(t, { "a.md": `# A\n\n${list}\n\n## One\n\n### Inner\n\n## Two\n` });
  project.stage({ "a.md": `${project.read("a.md")}\n### Last\n` }).commit();
  t.true(project.read("a.md").includes(`${list}\n    - [Last](#last)\n`));
});

test("in MDX, a heading that a contents list leaves out is not touched", (t) => {
  const list = "- [One](#one)\n- [Two](#two)\n- [Three](#three)";
  const page = `# A\n\n## Contents\n\n${list}\n\n## One\n\n## Two\n\n## Three\n`;
  t.regex(tagged(t, { "a.mdx": page }).read("a.mdx"), /\n\{\/\* omit in toc \*\/\}\n## Contents\n/);
});

test("the template stays out of a site's pages", (t) => {
  const project = tagged(t, {
    ".vitepress/config.js": "",
    "a.md": `# A\n\n${PROSE}\n`,
    "b.md": `# B\n\n${PROSE}\n`,
  });
  t.regex(project.read(".templates/shared.t.md"), /Fill/);
});
