import test from "ava";
import { block, manifest } from "../../support/mdat.js";
import { repository } from "../../support/project.js";

const header = (description) => block("header", `# tide\n\n**${description}**`);
const described = (description) => manifest({ description, private: true });
const IN_SYNC = { "package.json": described("Old."), "readme.md": header("Old.") };

test("a staged description refreshes the header in that commit", (t) => {
  const project = repository(t, IN_SYNC);
  for (const description of ["New.", "Newer."]) {
    project.stage({ "package.json": described(description) });
    project.write({ "package.json": described("Unstaged.") });
    t.is(project.commit().code, 0);
    t.is(project.committed("readme.md"), header(description));
    t.deepEqual(project.lastCommit(), ["package.json", "readme.md"]);
  }
});

test("a staged placeholder is filled and closed", (t) => {
  const project = repository(t, IN_SYNC).stage({ "guide.md": "<!-- header -->\n" });
  t.is(project.commit().code, 0);
  t.is(project.committed("guide.md"), header("Old."));
  t.is(project.status(), "");
});

test("a hand edit is blocked, with the place of the rule", (t) => {
  const files = { ".mdatrc.json": { motto: "Onward." }, "readme.md": block("motto", "Onward.") };
  const project = repository(t, files).stage({ "readme.md": block("motto", "Back.") });
  const { code, stderr } = project.commit();
  t.is(code, 1);
  t.regex(stderr, /edited by hand[^]*\.mdatrc\.json:2/);
});

test("with no settings, a block that we cannot explain is kept", (t) => {
  const project = repository(t, { ...IN_SYNC, "readme.md": header("By a script.") });
  const { code, stderr } = project.stage({ "package.json": described("New.") }).commit();
  t.is(code, 0);
  t.regex(stderr, /kept as staged/);
  t.is(project.committed("readme.md"), header("By a script."));
});

test("package.json as a rule file is followed from commit to commit", (t) => {
  const project = repository(t, {
    ".docs-stagedrc.json": { dialects: { mdat: { ruleFiles: ["package.json"] } } },
    "package.json": { version: "1.0.0" },
    "readme.md": block("version", "1.0.0"),
  });
  for (const version of ["1.1.0", "1.2.0"]) {
    t.is(project.stage({ "package.json": { version } }).commit().code, 0);
    t.is(project.committed("readme.md"), block("version", version));
  }
});

test("a rule file affects no block of another dialect", (t) => {
  const project = repository(t, {
    ".docs-stagedrc.json": { dialects: { mdat: { ruleFiles: ["rules.json"] } } },
    "rules.json": { motto: "Old." },
    "readme.md": block("motto", "Old."),
    "broken.md": '<!-- {=file:"gone.txt"} -->\n<!-- {/file} -->\n',
  });
  t.is(project.stage({ "rules.json": { motto: "New." } }).commit().code, 0);
  t.is(project.committed("readme.md"), block("motto", "New."));
});

test("unstaged edits in a rule script stop no block of another dialect", (t) => {
  const page = (text) => `<!-- {=file:"a.txt"} -->\n\n${text}\n\n<!-- {/file} -->\n`;
  const project = repository(t, {
    ".docs-stagedrc.json": { dialects: { mdat: { ruleFiles: ["rules.mjs"] } } },
    "rules.mjs": "export default {};",
    "a.txt": "old",
    "a.md": page("old"),
  });
  project.stage({ "a.txt": "new" }).write({ "rules.mjs": "export default {}; // Draft." });
  t.is(project.commit().code, 0);
  t.is(project.committed("a.md"), page("new"));
});

test("a new package.json moves where the paths of the blocks below it start", (t) => {
  const code = (text) => block('code({ file: "a.js" })', `\`\`\`js\n${text}\n\`\`\``);
  const project = repository(t, {
    ...IN_SYNC,
    "a.js": "root",
    "p/a.js": "own",
    "p/a.md": code("root"),
  });
  t.is(project.stage({ "notes.txt": "warm the cache" }).commit().code, 0);
  t.is(project.stage({ "p/package.json": {} }).commit().code, 0);
  t.is(project.committed("p/a.md"), code("own"));
});

test("adding mdat to the root's package.json fills the tags of a nested project", (t) => {
  const project = repository(t, {
    "package.json": {},
    "p/mdt.toml": "",
    "p/a.md": "<!-- title -->\n",
  });
  t.is(project.stage({ "package.json": described("New.") }).commit().code, 0);
  t.is(project.committed("p/a.md"), block("title", "# tide"));
});

test("a function runs when its declared input is staged, and not otherwise", (t) => {
  const project = repository(t, {
    ".docs-stagedrc.json": { dialects: { mdat: { inputs: { note: ["note.txt"] } } } },
    "mdat.config.cjs": `const fs = require("fs");
      module.exports = { note: () => (fs.writeFileSync(".git/ran", ""), String(fs.readFileSync("note.txt"))) };`,
    "note.txt": "Old.",
    "readme.md": block("note", "Old."),
  });
  t.is(project.stage({ "other.txt": "x" }).commit().code, 0);
  t.false(project.exists(".git/ran"));
  t.is(project.stage({ "note.txt": "New." }).commit().code, 0);
  t.is(project.committed("readme.md"), block("note", "New."));
});

test("a script beside a bundled rule does not make it foreign code", (t) => {
  const script = 'require("fs"); module.exports = { unused: () => "x" };';
  const project = repository(t, { ...IN_SYNC, "mdat.config.cjs": script, "notes.txt": "a" });
  project.stage({ "package.json": described("New.") }).write({ "notes.txt": "unstaged" });
  t.is(project.commit().code, 0);
  t.is(project.committed("readme.md"), header("New."));
});

const sized = (text) => block('size({ file: "dist/a.js" })', text);

test("the size of ignored output is measured by update, and kept by the hook", (t) => {
  const files = { ...IN_SYNC, ".gitignore": "dist\n", "dist/a.js": "abc", "size.md": sized("1 B") };
  const project = repository(t, files);
  t.is(project.run("update").code, 0);
  const { code, stderr } = project.commit("--all");
  t.is(code, 0);
  t.is(stderr, "");
  t.is(project.committed("size.md"), sized("3 B"));
  const added = project.stage({ "new.md": sized("3 B") }).commit();
  t.regex(added.stderr, /warning.*dist\/a.js is not in the commit/);
});

test("removing a tracked file whose size is shown is an error", (t) => {
  const project = repository(t, { ...IN_SYNC, "dist/a.js": "abc", "size.md": sized("3 B") });
  const { code, stderr } = project.stage({ "dist/a.js": null }).run();
  t.is(code, 2);
  t.regex(stderr, /removes or renames dist\/a.js/);
});
