import test from "ava";
import { assertLanded, consumer, readme, template } from "../../support/native.js";
import { folder, repository, withPrettier } from "../../support/project.js";

const magic = (tag, body) => `<!-- docs ${tag} -->\n${body}\n<!-- /docs -->\n`;
const example = (name, text) => magic(`CODE src=${name}`, `\`\`\`js\n${text}\n\`\`\``);
const SCRIPT = { "readme.mjs": 'import { markdownMagic } from "markdown-magic";\n' };
const SOURCES = { "a.js": "a();\n", "b.js": "b();\n" };

test("a new block is kept where a script imports the tool, and warns once", (t) => {
  const project = repository(t, { ...SCRIPT, ...SOURCES, "README.md": "# Title\n" });
  const text = example("a.js", "theirs();");
  const result = project.stage({ "README.md": text }).commit();
  assertLanded(t, project, result, text);
  t.regex(result.output, /kept as staged/);
  t.is(project.stage({ "README.md": `${text}\nMore.\n` }).commit().output, "");
});

test("a new block is filled beside blocks of its transform that are ours", (t) => {
  const first = example("a.js", "a();");
  const project = repository(t, { ...SCRIPT, ...SOURCES, "README.md": first });
  project.stage({ "README.md": first + example("b.js", "") });
  assertLanded(t, project, project.commit(), first + example("b.js", "b();"));
});

test("a mention of the tool in a comment or a page is no script", (t) => {
  const mention = 'require("markdown-magic")';
  const project = repository(t, { ...SOURCES, "c.js": `// ${mention}\n`, NOTES: mention });
  project.stage({ "README.md": example("a.js", "") });
  assertLanded(t, project, project.commit(), example("a.js", "a();"));
});

test("a block that is not ours warns only if its input changed and it did not", (t) => {
  const project = repository(t, { ...SOURCES, "README.md": example("a.js", "theirs();") });
  t.regex(project.stage({ "a.js": "a(1);\n" }).commit().output, /kept as staged/);
  project.stage({ "a.js": "a(2);\n", "README.md": example("a.js", "theirs(2);") });
  t.is(project.commit().output, "");
});

test("warnings that HEAD drew too are not repeated, and new ones are given", (t) => {
  const old = `${magic("RULES", "x")}\n<!-- {=lone} -->\n<!-- {/lone} -->\n`;
  const project = repository(t, { "README.md": old });
  t.is(project.stage({ "README.md": `Moved down.\n\n${old}` }).commit().output, "");
  const { output } = project.stage({ "README.md": old + magic("OTHER", "y") }).commit();
  t.regex(output, /"OTHER"/);
  t.notRegex(output, /RULES|lone/);
});

test("one cause is said once, and a commit's warnings fit on a screen", (t) => {
  const pages = (tag) =>
    Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`${n}.md`, magic(tag(n), "x")]));
  const project = folder(
    t,
    pages(() => "RULES"),
  );
  const { stderr } = project.run("check");
  t.regex(stderr, /^0\.md:1:1: .*\n.*\n {2}The same in 29 more places: 1\.md:1:1, .*\n.*\n$/);
  t.is(project.run("check", "--verbose").stderr.match(/warning/g).length, 30);
  t.is(JSON.parse(project.run("check", "--format", "json").stdout).diagnostics.length, 30);

  const { output } = repository(t, {})
    .stage(pages((n) => `RULE${n}`))
    .commit();
  t.regex(output, /^(?:.*\n){8}docs-staged: 26 more warnings/);
});

test("a block that was not rendered is not checked, and fails a strict check", (t) => {
  const project = folder(t, { "docs.t.md": template("old"), "README.md": readme("old") });
  t.is(project.run("check", "--strict").code, 0);
  project.write({ "other.md": consumer("nothing", "x") });
  t.regex(project.run("check").stderr, /Checked 1 block: none is stale\. 1 block not checked\./);
  const report = JSON.parse(project.run("check", "--strict", "--format", "json").stdout);
  t.like(report, { exitCode: 1, checked: 1, notChecked: 1 });
});

test("a respelling is put back without blocking, and a changed word is not", (t) => {
  const table = "* *a*\n\n| b |\n|---|\n| long |";
  const project = repository(t, { "docs.t.md": template(table), "README.md": readme(table) });
  project.stage({ "README.md": readme("- _a_\n\n| b    |\n| ---- |\n| long |", "More.") });
  assertLanded(t, project, project.commit(), readme(table, "More."));
  t.is(project.stage({ "README.md": readme(table.replace("*a*", "**a**")) }).run().code, 1);
});

test("the hook, check and update all leave a body that the project's Prettier wrote", (t) => {
  const files = { "docs.t.md": template("* *old*"), "README.md": readme("* *old*") };
  const project = withPrettier(repository(t, { ...files, ".gitignore": "node_modules\n" }));
  t.regex(project.stage({ "README.md": readme("- _old_") }).commit().output, /"prettier": true/);
  t.is(project.stage({ "README.md": readme("- _old_", "More.") }).commit().output, "");
  t.is(project.run("check", "--strict").code, 0);
  t.is(project.run("update").stdout, "");
  project.stage({ "docs.t.md": template("* *new*") });
  assertLanded(t, project, project.commit(), readme("- _new_", "More."));
});

for (const [name, line] of [
  ["docs-staged.config.ts", 'import shared from "@kettle/config/docs";\nexport default shared;'],
  ["docs-staged.config.mjs", 'export { default } from "@kettle/config";'],
  ["docs-staged.config.cjs", 'module.exports = require("@kettle/config");'],
]) {
  test(`${name} is told which package is not installed, at its line`, (t) => {
    const { code, stderr } = folder(t, { [name]: `// Shared.\n\n${line}\n` }).run("check");
    t.is(code, 2);
    t.regex(
      stderr,
      /^docs-staged\.config\.\w+:3:\d\d: .*"@kettle\/config", which is not installed/,
    );
  });
}
