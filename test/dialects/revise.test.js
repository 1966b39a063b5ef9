import test from "ava";
import { assertLanded } from "../support/native.js";
import { folder, repository, updated } from "../support/project.js";

const include = (path, text) =>
  `<!-- @include: ${path} -->${text === undefined ? "\n" : `\n\n${text}\n\n`}<!-- /include -->\n`;
const version = (range) => ({
  "package.json": { devDependencies: { "revise-static-content": range } },
});

test("values come from front matter over the config, and print as typed", (t) => {
  const head =
    "---\nv: 1.10\nzero: 0\nday: 2024-01-02\nlist: [m, ft]\na.b: '{{v}}'\n---\n\n---\n\n";
  const project = updated(t, {
    ".docs-stagedrc.json": { dialects: { revise: { values: { v: "lost", site: "$&" } } } },
    "parts/a.txt": "\n{{v}} {{zero}} {{day}} {{list}} {{a.b}} {{site}}\n",
    "docs/a.md": head + include("parts/a.txt"),
  });
  t.is(project.read("docs/a.md"), head + include("parts/a.txt", "1.10 0 2024-01-02 m,ft {{v}} $&"));
});

test("0.2 trims keys, fills the path, and copies what is ignored", (t) => {
  const part = "{{ n }} <!-- @ignore -->{{n}}<!-- /ignore -->";
  const project = folder(t, { "a.txt": part, "a.md": `---\nn: a\n---\n${include("{{n}}.txt")}` });
  t.is(project.run("update").code, 2);
  t.is(project.write(version("^0.2.0")).run("update").code, 0);
  t.true(project.read("a.md").endsWith(include("{{n}}.txt", part.replace("{{ n }}", "a"))));
  t.is(project.run("check").code, 0);
});

test("an undefined key is an error at its place in the part", (t) => {
  const { code, stderr } = folder(t, {
    "a.txt": "\n {{nam}}",
    "a.md": `---\nname: x\n---\n${include("a.txt")}`,
  }).run("check");
  t.is(code, 2);
  t.regex(stderr, /^a\.txt:2:2: error: \{\{nam\}\} has no value in a\.md\n {2}Did you mean "name"/);
});

test("other tools' tags and examples in fences are neither touched nor reported", (t) => {
  const before = `<!--@include: ./vitepress.md-->\n\nMine.\n\n\`\`\`\n${include("x")}\`\`\`\n`;
  const project = folder(t, {
    ...version("0.1.1"),
    "a.txt": "a",
    "a.md": before + include("a.txt"),
  });
  t.regex(project.run("update").stderr, /^Checked 1 block/);
  t.is(project.read("a.md"), before + include("a.txt", "a"));
});

test("a pair with an unknown name keeps its body, with a warning", (t) => {
  const { code, stderr } = folder(t, {
    ...version("0.1.1"),
    "a.md": "<!-- @inclde: a -->x<!-- /inclde -->",
  }).run("check");
  t.is(code, 0);
  t.regex(stderr, /warning: @inclde is not a directive/);
});

test("staging a part refreshes each page that includes it, through a chain", (t) => {
  const files = (text) => ({
    "a.txt": text,
    "b.md": include("a.txt", text),
    "c.md": include("b.md", include("a.txt", text).trim()),
  });
  const project = repository(t, files("old"));
  assertLanded(
    t,
    project,
    project.stage({ "a.txt": "new" }).commit(),
    files("new")["c.md"],
    "c.md",
  );
});

test("a block that HEAD does not explain is left alone until the config says otherwise", (t) => {
  const project = repository(t, { "a.txt": "old", "a.md": include("a.txt", "from a script") });
  const { code, output } = project.stage({ "a.txt": "new" }).commit();
  t.is(code, 0);
  t.regex(output, /warning: the block "include" is kept as staged[^]*"revise": true/);
  const inCharge = project
    .stage({ ".docs-stagedrc.json": { dialects: { revise: true } } })
    .commit();
  assertLanded(t, project, inCharge, include("a.txt", "new"), "a.md");
});
