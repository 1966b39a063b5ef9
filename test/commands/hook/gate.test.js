// Whether the project's code saw only what is being committed.
import fs from "node:fs";
import test from "ava";
import { assertUntouched, consumer } from "../../support/native.js";
import { repository } from "../../support/project.js";

const config = (expression, top = "") => ({
  "docs-staged.config.mjs": `import fs from "node:fs";
    import { createRequire } from "node:module";
    const require = createRequire(import.meta.url);
    ${top}
    export default { generators: { show: async () => String(await (${expression})).trim() } };`,
});

/** In sync, with a warm cache. */
function filled(t, files) {
  const project = repository(t).write({ "README.md": consumer("show"), ...files });
  const { code, output } = project.run("update");
  t.is(code, 0, output);
  t.like(project.save().stage({ "notes.txt": "" }).commit(), { code: 0, output: "" });
  return project;
}

function assertShows(t, project, files, text) {
  const { code, output } = project.stage(files).commit();
  t.is(code, 0, output);
  t.is(project.committed("README.md"), consumer("show", text));
}

function assertStops(t, project, files, message) {
  project.stage(files);
  t.regex(assertUntouched(t, project, () => project.commit()).stderr, message);
}

const IN = { ".gitignore": "*.local\n.DS_Store\n*.pyc\n", "in/a.txt": "old" };
const CONTENTS = 'fs.readdirSync("in").map((name) => fs.readFileSync(`in/${name}`)).join(" ")';
const NAMES = 'fs.readdirSync("in").map((name) => name.replace(/\\..*/, "")).join(" ")';

test("an ignored file that a listing gave counts once it is read or named", (t) => {
  for (const expression of [CONTENTS, NAMES]) {
    const project = filled(t, { ...IN, ...config(expression) }).write({ "in/mine.local": "x" });
    assertStops(t, project, { "in/b.txt": "new" }, /in\/mine\.local\n.*Git ignores/);
  }
});

test("one that nothing reads or names holds nothing back, even in a walk", (t) => {
  const walk = `const walk = (path) => fs.statSync(path).isDirectory()
    ? fs.readdirSync(path).flatMap((name) => walk(path + "/" + name)) : path;`;
  const expression = 'walk("in").filter((path) => path.endsWith(".txt")).join(" ")';
  const project = filled(t, { ...IN, ...config(expression, walk) });
  project.write({ "in/.DS_Store": "", "in/__pycache__/a.pyc": "", "in/a.local": "", draft: "" });
  fs.mkdirSync(project.path("in/empty"));
  assertShows(t, project, { "in/b.txt": "" }, "in/a.txt in/b.txt");
});

const DRAFTS = {
  untracked: (project) => project.write({ "in/draft.txt": "secret" }),
  "intent to add": (project) => DRAFTS.untracked(project).git("add", "-N", "in/draft.txt"),
  deleted: (project) => project.write({ "in/a.txt": null }),
  "outside a sparse checkout": (project) =>
    project.git("sparse-checkout", "set", "--no-cone", "/*", "!/in/a.txt"),
  "a repository of its own": (project) => project.git("init", "--quiet", "in/inner"),
};
const command = (settings) => ({
  ".docs-stagedrc.json": { data: { text: { command: "ls in", ...settings } } },
  "docs.t.md": "<!-- {@show} -->\n{{ text }}<!-- {/show} -->\n",
});

for (const [kind, makeDraft] of Object.entries(DRAFTS)) {
  test(`known inputs stop the commit for a file that is ${kind}`, (t) => {
    for (const files of [config(NAMES), command({ watch: ["in/**"] })]) {
      const project = filled(t, { ...IN, "in/c.txt": "", ...files });
      makeDraft(project);
      assertStops(t, project, { "in/b.txt": "" }, /blocked: .*unstaged edits in in\//);
    }
  });

  test(`unknown inputs only warn of a file that is ${kind}`, (t) => {
    const project = filled(t, { ...IN, "in/c.txt": "", ...command() });
    makeDraft(project);
    const { code, stderr } = project.stage({ "in/b.txt": "" }).commit();
    t.is(code, 0);
    t.regex(stderr, /warning: this block may be stale/);
    t.deepEqual(project.lastCommit(), ["in/b.txt"]);
  });
}

test("line ends that git converts are no draft", (t) => {
  const files = { ...IN, ...config(CONTENTS), ".gitattributes": "*.txt text eol=crlf\n" };
  assertShows(t, filled(t, files), { "in/a.txt": "new\r\n" }, "new");
});

test("a command sees a fix of one of its inputs", (t) => {
  const project = filled(t, {
    ...command({ command: "sed -n 3p inner.md", watch: ["inner.md"] }),
    "a.txt": "old",
    "inner.md": consumer('file:"a.txt"', "old"),
  });
  t.is(project.stage({ "a.txt": "new" }).commit().code, 0);
  t.regex(project.committed("README.md"), /new/);
});

const COLOURS = { "p/red.cjs": 'module.exports = "red"', "p/blue.cjs": 'module.exports = "blue"' };
const RESOLVED = {
  imports: [
    "#theme",
    (colour) => ({ "package.json": { imports: { "#theme": `./p/${colour}.cjs` } } }),
  ],
  exports: ["own", (colour) => ({ "package.json": { name: "own", exports: `./p/${colour}.cjs` } })],
  workspace: ["linked", (colour) => ({ "p/package.json": { exports: `./${colour}.cjs` } })],
  main: ["./p", (colour) => ({ "p/package.json": { main: `${colour}.cjs` } })],
};
const LOADS = {
  require: (name) => `require("${name}")`,
  "require.resolve": (name) => `require.resolve("${name}").match(/red|blue/)`,
  import: (name) => `import("${name}").then((one) => one.default)`,
  "a computed import": (name) => `import(["${name}"].join()).then((one) => one.default)`,
};
for (const [field, [specifier, manifest]] of Object.entries(RESOLVED)) {
  for (const [how, load] of Object.entries(LOADS)) {
    if (field === "main" && how.includes("import")) continue;
    test(`what the resolver reads is an input: ${field}, through ${how}`, (t) => {
      const files = { ...COLOURS, ...manifest("red"), ...config(load(specifier)) };
      const project = repository(t).write({ ...files, ".gitignore": "node_modules" });
      fs.mkdirSync(project.path("node_modules"));
      fs.symlinkSync("../p", project.path("node_modules/linked"));
      assertShows(t, project.save(), { "README.md": consumer("show") }, "red");
      assertShows(t, project, manifest("blue"), "blue");
    });
  }
}

test("a path given as bytes is an input", (t) => {
  const expression = 'fs.readFileSync(new TextEncoder().encode("in/a.txt"))';
  assertShows(t, filled(t, { ...IN, ...config(expression) }), { "in/a.txt": "new" }, "new");
});

test("so is one that only the native realpath looks for", (t) => {
  const top =
    'function find() { try { return !!fs.realpathSync.native("b") } catch { return false } }';
  assertShows(t, filled(t, config("find()", top)), { b: "" }, "true");
});

test("so is what a template reads through the global object", (t) => {
  const read = 'process.getBuiltinModule("fs").readFileSync("a.txt")';
  const project = filled(t, {
    "docs.t.ejs": `<!-- {@show} -->\n\n<%= ${read} %>\n\n<!-- {/show} -->`,
    "a.txt": "old",
  });
  assertShows(t, project, { "a.txt": "new" }, "new");
  assertStops(
    t,
    project.stage({ "a.txt": "newer" }).write({ "a.txt": "draft" }),
    { b: "" },
    /a\.txt/,
  );
});

for (const [what, expression] of Object.entries({
  "uses node:dgram": 'process.getBuiltinModule("dgram").createSocket("udp4").close() && 1',
  "calls fs.watch": 'fs.watch(".").close()',
})) {
  test(`code that ${what} is not taken for watched`, (t) => {
    t.true(filled(t, config(expression)).run("doctor").stderr.includes(what));
  });
}

test("a command that falls silent stops the commit, until update has emptied the block", (t) => {
  const project = filled(t, {
    ...command({ command: "sh a.sh", watch: ["a.sh"] }),
    "a.sh": "echo Usage",
  });
  assertStops(t, project, { "a.sh": "echo Usage >&2" }, /printed nothing.*\n.*`2>&1`/);
  assertStops(t, project, { "a.sh": "echo Usage; exit 2" }, /\|\| true/);
  project.stage({ "a.sh": "" }).run("update");
  t.is(project.commit("--all").code, 0);
  t.notRegex(project.committed("README.md"), /Usage/);
});

test("a command does not get the terminal's size", (t) => {
  const project = filled(
    t,
    command({ command: "node -p 'process.env.COLUMNS + process.env.LINES'" }),
  );
  t.is(project.withEnv({ COLUMNS: "40", LINES: "9" }).run("check").code, 0);
});
