import test from "ava";
import { folder, repository, updated } from "../../support/project.js";
import { entry, installed, refuses, v2, v4 } from "./blocks.js";

const EMPTY = v4("FILE src=/note.txt");
const FILLED = v4("FILE src=/note.txt", "Hello");
const NOTE = { "note.txt": "Hello\n" };
const LEAVES_MARK = "require('fs').writeFileSync(__dirname + '/ran', '');";

function filledAmong(t, names, files) {
  const project = updated(t, {
    ...NOTE,
    ...Object.fromEntries(names.map((name) => [name, EMPTY])),
    ...files,
  });
  return names.filter((name) => project.read(name) === FILLED);
}

test("every .md file is read, less hidden folders and what .md-ignore shields", (t) => {
  const names = ["A.MD", ".github/b.md", ".cache/c.md", "old/deep/d.md", "e.txt"];
  t.deepEqual(filledAmong(t, names, { "old/.md-ignore": "" }), ["A.MD", ".github/b.md"]);
});

test("`files` in the tool's config chooses them, announced or not", (t) => {
  const config = "module.exports = { files: [__dirname + '/docs/*.md', '!docs/b.md'] }";
  const names = ["README.md", "docs/a.md", "docs/b.md"];
  for (const evidence of [{}, installed("4")]) {
    t.deepEqual(filledAmong(t, names, { "md.config.js": config, ...evidence }), ["docs/a.md"]);
  }
});

test("a config is run only with evidence, and only if it exports something", (t) => {
  const exporting = { "markdown.config.js": `${LEAVES_MARK} module.exports = {}` };
  const ran = (files) => updated(t, { ...NOTE, ...files }).exists("ran");
  t.false(ran({ ...exporting, "README.md": `<!-- docs TODO -->\n\`\`\`\n${EMPTY}\`\`\`\n` }));
  t.false(ran({ "markdown.config.js": LEAVES_MARK, "README.md": EMPTY, ...installed("4") }));
  t.true(ran({ ...exporting, "README.md": EMPTY }));
});

test("a config that does not load is an error", (t) => {
  const broken = { "md.config.js": "module.exports = {};\nthrow new Error('no luck')" };
  refuses(t, EMPTY, broken, /md.config.js:2.*no luck/);
  refuses(t, "No tags.\n", { ...broken, ...installed("4") }, /md.config.js:2.*no luck/);
  refuses(t, EMPTY, entry({ syntax: "cobol" }), /"cobol" is not a comment syntax/);
  refuses(t, EMPTY, entry({ version: 4, open: "(" }), /`open` is a pattern/);
});

test("a broken config does not stop a commit that has nothing to do with it", (t) => {
  const project = repository(t, { "md.config.js": "module.exports = {", ...installed("4") });
  const { code, output } = project.stage({ "a.md": "<!-- a note -->\n" }).commit();
  t.is(code, 0, output);
});

test("sources that the tool does not fill are filled only in copies", (t) => {
  const projects = [
    [v4("FILE src=note.txt"), "{ output: { directory: 'out', applyTransformsToSource: false } }"],
    [v2("FILE:src=note.txt"), "{ outputDir: 'out' }"],
  ];
  for (const [page, config] of projects) {
    const files = {
      ...NOTE,
      "README.md": page,
      "markdown.config.js": `module.exports = ${config}`,
    };
    const project = updated(t, files);
    t.is(project.run("update", "--out", "out", "--strip-tags").code, 0);
    t.is(project.read("README.md"), page);
    t.regex(project.read("out/README.md"), /(?:^|note.txt -->\n)Hello\n$/);
  }
});

test("`false` switches the dialect off", (t) => {
  const project = folder(t, { ...NOTE, ...entry(false), "README.md": EMPTY });
  project.run("update");
  t.is(project.read("README.md"), EMPTY);
});
