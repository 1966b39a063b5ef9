import fs from "node:fs";
import test from "ava";
import { consumer } from "../../support/native.js";
import { repository } from "../../support/project.js";

const page = (text, name = "show") => consumer(name, text);
const LOG = (word) => `fs.appendFileSync("../log", "${word} ");`;

/** A project whose generator `show` gives `expression`, with a warm cache and an empty log. */
function scripted(t, expression, files = {}, { top = "", name = "docs-staged.config.mjs" } = {}) {
  const project = repository(t, {
    [name]: `import fs from "node:fs";\n${top}\n${LOG("load")}
      export default { generators: { async show() { ${LOG("run")} return String(await (${expression})).trim(); } } };`,
    "README.md": page("old"),
    "in/a.txt": "old",
    "notes.txt": "",
    ...files,
  });
  commitQuietly(t, project, { "notes.txt": "warm" });
  return project;
}

/** Gives what ran. */
function commitQuietly(t, project, files) {
  project.write({ "../log": "" });
  t.like(project.stage(files).commit(), { code: 0, output: "" });
  return project.read("../log");
}

function assertFollows(t, project, files, text) {
  const { code, output } = project.stage(files).commit();
  t.is(code, 0, output);
  t.is(project.committed("README.md"), page(text));
}

const READS = {
  readFileSync: 'fs.readFileSync("in/a.txt")',
  "a promise": 'import("node:fs/promises").then(({ readFile }) => readFile("in/a.txt"))',
  "a callback": 'new Promise((ok) => fs.readFile("in/a.txt", (_, bytes) => ok(bytes)))',
  "a stream": 'new Promise((ok) => fs.createReadStream("in/a.txt").on("data", ok))',
  "a URL": 'fs.readFileSync(new URL("in/a.txt", import.meta.url))',
};
for (const [how, expression] of Object.entries(READS)) {
  test(`a file read through ${how} is an input`, (t) => {
    const project = scripted(t, expression);
    t.is(commitQuietly(t, project, { "notes.txt": "a", "in/b.txt": "" }), "");
    assertFollows(t, project.write({ "notes.txt": "draft" }), { "in/a.txt": "new" }, "new");
  });
}

for (const name of ["docs-staged.config.mjs", "docs-staged.config.ts"]) {
  test(`what ${name} reads as it loads is an input`, (t) => {
    const top = 'import { text } from "./in/lib.mjs";';
    const lib = 'import { readFileSync } from "fs"; export const text = readFileSync("in/a.txt");';
    const project = scripted(t, "text", { "in/lib.mjs": lib, "package.json": {} }, { top, name });
    t.is(commitQuietly(t, project, { "package.json": { version: "2" }, "in/b.txt": "" }), "");
    assertFollows(t, project, { "in/a.txt": "new" }, "new");
    t.regex(project.run("why", "in/a.txt").stdout, /README\.md:\d+ show/);
    t.regex(project.run("list").stdout, /in\/a\.txt \(file\)/);
  });
}

test("a module with a computed name is an input", (t) => {
  const project = scripted(t, 'import("./in/" + "b.mjs").then((one) => one.default)', {
    "in/b.mjs": 'export default "old"',
  });
  assertFollows(t, project, { "in/b.mjs": 'export default "new"' }, "new");
});

test("a missing file is an input", (t) => {
  const project = scripted(t, 'fs.existsSync("out/b.txt") ? "new" : "old"');
  assertFollows(t, project, { "out/b.txt": "" }, "new");
});

test("a listing is an input, and what is deeper is not", (t) => {
  const project = scripted(t, 'fs.readdirSync("in").join()', {
    "README.md": page("a.txt,sub"),
    "in/sub/a": "",
  });
  t.is(commitQuietly(t, project, { "in/a.txt": "edited", "in/sub/b": "" }), "");
  assertFollows(t, project, { "in/new/c": "" }, "a.txt,new,sub");
  const { code, output } = project.write({ "in/secret": "" }).stage({ "in/d": "" }).commit();
  t.is(code, 1);
  t.regex(output, /unstaged edits in in\/secret/);
});

test("a draft in an input stops only a commit that affects the block", (t) => {
  const project = scripted(t, 'fs.readFileSync("in/a.txt") + fs.readFileSync("in/b.txt")', {
    "in/b.txt": "",
  });
  project.write({ "in/b.txt": "draft" });
  t.is(commitQuietly(t, project, { "notes.txt": "a" }), "");
  fs.rmSync(project.path(".git/docs-staged"), { recursive: true });
  commitQuietly(t, project, { "notes.txt": "b" });
  t.regex(project.stage({ "in/a.txt": "new" }).commit().output, /unstaged edits in in\/b\.txt/);
  t.is(project.committed("README.md"), page("old"));
});

test("a record that was made from a draft is not kept", (t) => {
  const project = scripted(t, 'fs.readFileSync(fs.readFileSync("which", "utf8"))', {
    which: "in/a.txt",
    "in/b.txt": "old",
  });
  fs.rmSync(project.path(".git/docs-staged"), { recursive: true });
  commitQuietly(t, project.write({ which: "in/b.txt" }), { "notes.txt": "a" });
  assertFollows(t, project.write({ which: "in/a.txt" }), { "in/a.txt": "new" }, "new");
});

test("a read that the script keeps is an input of later blocks too", (t) => {
  const top = "let kept;";
  const project = scripted(
    t,
    '(kept ??= fs.readFileSync("in/a.txt"))',
    { "A.md": page("old") },
    { top },
  );
  assertFollows(t, project, { "in/a.txt": "new" }, "new");
});

test("code that reads a fixed file sees the fix", (t) => {
  const project = scripted(t, 'fs.readFileSync("B.md", "utf8").split("\\n")[2]', {
    "B.md": consumer('file:"in/a.txt"', "old"),
  });
  assertFollows(t, project, { "in/a.txt": "new" }, "new");
});

const UNWATCHABLE = {
  "starts a program": 'import("child_process").then((one) => one.execSync("cat in/a.txt"))',
  "starts a thread":
    'import("worker_threads").then(({ Worker }) => (new Worker("", { eval: true }), "old"))',
  "reads built.txt": 'fs.readFileSync("built.txt")',
};
for (const [what, expression] of Object.entries(UNWATCHABLE)) {
  test(`code that ${what} runs on every commit`, (t) => {
    const project = scripted(t, expression, { ".gitignore": "built.txt", "built.txt": "old" });
    t.regex(commitQuietly(t, project, { "notes.txt": "a" }), /run/);
    t.true(project.run("doctor").stderr.includes(`"show" ${what}`));
  });
}

for (const [type, source] of Object.entries({
  commonjs:
    'const run = () => require("child_process").execSync("true");\nrun();\nmodule.exports = run;',
  module:
    'import { execSync } from "child_process";\nconst run = () => execSync("true");\nawait 0;\nrun();\nexport default run;',
})) {
  const files = {
    ".gitignore": "node_modules",
    "package-lock.json": "{}",
    "node_modules/noisy/package.json": { type },
    "node_modules/noisy/index.js": source,
  };
  const top = 'import run from "noisy/index.js";';
  test(`what a package (${type}) does while it is imported does not count`, (t) => {
    const project = scripted(t, '"old"', files, { top });
    t.is(commitQuietly(t, project, { "notes.txt": "a" }), "");
    t.regex(commitQuietly(t, project, { "package-lock.json": "{ }" }), /run/);
  });
  test(`what the config has a package (${type}) do counts`, (t) => {
    const project = scripted(t, '"old"', files, { top: `${top} run();` });
    t.regex(commitQuietly(t, project, { "notes.txt": "a" }), /run/);
  });
}

test("check --since selects by the record", (t) => {
  const project = scripted(t, READS.readFileSync, { "README.md": page("stale") });
  t.is(project.write({ "notes.txt": "a" }).run("check", "--since", "HEAD").code, 0);
  t.is(project.write({ "in/a.txt": "new" }).run("check", "--since", "HEAD").code, 1);
});

test("back on a branch where the hook has run, a quiet commit loads no config", (t) => {
  const top = 'const text = fs.readFileSync("in/a.txt", "utf8");';
  const project = scripted(t, "text", {}, { top });
  project.git("switch", "--quiet", "--create", "side");
  assertFollows(t, project, { "in/a.txt": "new" }, "new");
  for (const branch of ["main", "side", "main"]) {
    project.git("switch", "--quiet", branch);
    t.is(commitQuietly(t, project, { "notes.txt": project.git("rev-parse", "HEAD") }), "");
  }
  assertFollows(t, project, { "in/a.txt": "newer" }, "newer");
});
