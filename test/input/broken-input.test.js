import fs from "node:fs";
import test from "ava";
import { assertUntouched, BASIC, consumer, readme, template } from "../support/native.js";
import { CLI, folder, repository } from "../support/project.js";

const data = (name, content) => ({
  "mdt.toml": `[data]\nd = "${name}"`,
  [name]: content,
  "docs.t.md": template("{{ d }}"),
});
const command = (line, more) => ({
  ".docs-stagedrc.json": { timeLimit: 0.5, data: { d: { command: line, ...more } } },
  "docs.t.md": template("{{ d }}"),
});
const generator = (code) => ({
  "docs-staged.config.mjs": `export default { timeLimit: 0.5, generators: { g: ${code} } };`,
  "a.md": consumer("g"),
});
const include = (text) => ({ "a.md": consumer('file:"a.txt"'), "a.txt": text });

const CASES = {
  JSON: [data("d.json", '{\n  "a" 1\n}'), /^d\.json:2:7: .*not valid JSON/],
  YAML: [data("d.yaml", "a: 1\na: 2"), /^d\.yaml:2:1: .*repeated/],
  TOML: [data("d.toml", "a = 1\nb = "), /^d\.toml:2:\d+: .*not valid TOML/],
  KDL: [data("d.kdl", "a 1\nb }"), /^d\.kdl:2:\d+: .*not valid KDL/],
  INI: [data("d.ini", "a = 1\nb"), /^d\.ini:2:1: .*not valid INI/],
  "endless nesting": [data("d.json", "[".repeat(100_000)), /nested too deeply/],
  "an unknown format": [data("d.xml", ""), /format of d\.xml, is not a known one/],
  "missing data": [
    { "mdt.toml": '[data]\nd = "gone.json"', "docs.t.md": template("{{ d }}") },
    /^mdt\.toml:2:1: .*gone\.json is missing/,
  ],
  "a config's value": [
    { "mdt.toml": '[padding]\nbefore = "x"' },
    /^mdt\.toml:2:1: .*"padding\.before" has a wrong value/,
  ],
  "a config's syntax": [{ "package.json": '{ "docs-staged": { ' }, /^package\.json:1:\d+: /],
  "a config that throws": [
    { "docs-staged.config.cjs": '\nthrow new Error("no");' },
    /^docs-staged\.config\.cjs:2:\d+: .*does not load: no/,
  ],
  "a config that is no table": [{ ".docs-stagedrc.json": "[]" }, /the config has a wrong value/],
  "an unclosed provider": [
    { "docs.t.md": "<!-- {@install} -->" },
    /^docs\.t\.md:1:1: .*not closed/,
  ],
  "a Jinja template": [
    { ...data("d.txt", ""), "docs.t.md": template("\n{{ d d }}") },
    /^docs\.t\.md:4:1: .*syntax error/,
  ],
  "an EJS template": [
    { "docs.t.md": "", "a.t.ejs": template("\n<%= nope() %>") },
    /^a\.t\.ejs:4:1: .*nope is not defined/,
  ],
  "a missing file": [{ "a.md": consumer('file:"gone.md"') }, /^a\.md:1:1: .*gone\.md is missing/],
  "an include cycle": [
    { "a.md": consumer('file:"b.md"'), "b.md": consumer('file:"a.md"') },
    /a\.md:1 -> b\.md:1 -> a\.md:1/,
  ],
  "a command that fails": [command("echo why >&2; exit 3"), /exited with code 3\n {2}\| why/],
  "a command that hangs": [command("sleep 60 | cat"), /over the limit of 0\.5 s/],
  "a command that never stops printing": [command("yes"), /printed over|over the limit/],
  "a command's output": [command("echo {", { format: "json" }), /in the output of the command/],
  "a config that waits for ever": [
    { "docs-staged.config.mjs": "await new Promise(() => {});" },
    /has waited for 8 s/,
  ],
  "a plugin that throws": [
    generator('() => { throw new Error("no"); }'),
    /the generator "g" failed: no/,
  ],
  "a plugin that returns nonsense": [generator("() => ({})"), /returned object, not text/],
  "a plugin that hangs": [
    generator("() => new Promise(() => setInterval(() => {}, 99))"),
    /over the limit of 0\.5 s/,
  ],
  "a plugin that loops": [generator("() => { for (;;); }"), /over the limit of 0\.5 s/],
  "a plugin that throws from a timer": [
    generator('() => new Promise(() => setTimeout(() => { throw new Error("late"); }))'),
    /the generator "g" failed: late/,
  ],
  "a plugin that is none": [generator("1"), /is not a function/],
  "text with a closing tag": [include("<!-- {/file} -->"), /would break the tags/],
  "text with an open fence": [include("```\nopen"), /would break the tags/],
  "a formatter that prints nothing": [
    { "README.md": "", "mdt.toml": '[[formatters]]\ncommand = "true"\npatterns = ["b.md"]' },
    /has lost this block's tags/,
  ],
};

for (const [name, [files, message]] of Object.entries(CASES)) {
  test(`${name}: one diagnostic, exit 2, and nothing written`, (t) => {
    const project = repository(t, {
      ...BASIC,
      "README.md": readme("stale"),
      "b.md": readme("stale"),
      ...files,
    });
    const { code, stdout, stderr } = assertUntouched(t, project, () => project.run("update"));
    t.deepEqual({ code, stdout }, { code: 2, stdout: "" });
    t.regex(stderr, message);
    t.regex(stderr, /^[^\s:]+:\d+:\d+: error: .+\n(?: {2}\| .*\n)* {2}\S.*\n$/);
  });
}

test("all causes are reported in one run", (t) => {
  const files = {
    ...data("d.json", "{"),
    "README.md": readme(),
    "a.md": "<!-- {=a} -->",
    "b.md": consumer('code:"gone"'),
  };
  t.deepEqual(
    folder(t, files)
      .run("check")
      .stderr.match(/^\S+?(?=:)/gm),
    ["a.md", "b.md", "d.json"],
  );
});

test("a stack trace shows only with --verbose", (t) => {
  t.regex(
    folder(t, generator('() => { throw new Error("no"); }')).run("check", "--verbose").stderr,
    /at .*docs-staged\.config\.mjs/,
  );
});

test("a read-only file stops the hook and update before anything is written", (t) => {
  const project = repository(t, { ...BASIC, "z.md": readme("old") }).stage({
    "docs.t.md": template("new"),
  });
  fs.chmodSync(project.path("z.md"), 0o444);
  for (const args of [[], ["update"]]) {
    const { code, stderr } = assertUntouched(t, project, () => project.run(...args));
    t.is(code, 2);
    t.regex(stderr, /^z\.md:1:1: error: cannot write z\.md: the file is read-only/);
  }
});

function runWithUnreadable(project, path, command) {
  fs.chmodSync(project.path(path), 0o000);
  // Root reads anything, unless it gives that up.
  const [program, ...args] =
    process.getuid() === 0 ? ["setpriv", "--bounding-set=-dac_override,-dac_read_search"] : ["env"];
  const result = project.exec(program, [...args, process.execPath, CLI, command]);
  fs.chmodSync(project.path(path), 0o700);
  return result;
}

test("an unreadable file is an error", (t) => {
  const { code, stderr } = runWithUnreadable(folder(t, BASIC), "README.md", "check");
  t.is(code, 2);
  t.regex(stderr, /^README\.md:1:1: error: cannot read README\.md: permission denied/);
});

test("outside git, an unreadable folder is an error", (t) => {
  const project = folder(t, { ...BASIC, "README.md": readme("stale"), "docs/a.md": readme("old") });
  for (const command of ["check", "update"]) {
    const { code, stderr } = runWithUnreadable(project, "docs", command);
    t.is(code, 2);
    t.regex(stderr, /error: cannot read docs\/: permission denied/);
  }
  t.is(project.read("README.md"), readme("stale"));
});

for (const [how, name, files] of [
  ["ignored", "data", { ".gitignore": "data/" }],
  ["excluded", "data", { ".docs-stagedrc.json": { exclude: { patterns: ["data/"] } } }],
  ["hidden", ".data", {}],
]) {
  test(`an unreadable folder that is ${how} is no error`, (t) => {
    const project = folder(t, { ...BASIC, ...files, [`${name}/a.md`]: readme("stale") });
    t.is(runWithUnreadable(project, name, "check").code, 0);
  });
}

test("the hook needs git, and a repository", (t) => {
  t.regex(
    repository(t, BASIC).withEnv({ PATH: "" }).run().stderr,
    /^docs-staged: error: git is not on PATH/,
  );
  t.like(folder(t, BASIC).run(), { code: 2 });
});

test("a plugin that exits does not pass for success", (t) => {
  const { code, stderr } = repository(t).stage(generator("() => process.exit(0)")).run();
  t.is(code, 2);
  t.regex(stderr, /^docs-staged: error: a config or a plugin ended the process\n.*\n$/);
});

test("a failure in work that a config left behind is a warning with no stack trace", (t) => {
  const config = 'Promise.reject(new Error("stray"));\nexport default {};';
  const { code, stderr } = repository(t, { ...BASIC, "docs-staged.config.mjs": config }).run(
    "check",
  );
  t.is(code, 0);
  t.regex(stderr, /warning: .*left work behind that failed: stray/);
  t.notRegex(stderr, / at /);
});

for (const [what, files, places] of [
  [
    "data of one template",
    {
      ".docs-stagedrc.json": { data: { a: "a.json", b: "b.yaml", c: { command: "exit 3" } } },
      "a.json": "{",
      "b.yaml": "a: [",
      "docs.t.md": template("{{ a }}{{ b }}{{ c }}"),
      "README.md": readme(),
    },
    [".docs-stagedrc.json", "a.json", "b.yaml"],
  ],
  [
    "texts of one file",
    {
      "a.md": ["x", "fine", "y"].map((name) => consumer(`file:"${name}.txt"`)).join(""),
      "x.txt": "```",
      "fine.txt": "Fine.",
      "y.txt": "<!-- {/file} -->",
    },
    ["a.md:1:1", "a.md:5:1"],
  ],
]) {
  test(`all the broken ${what} are named in one run`, (t) => {
    const errors = repository(t)
      .stage(files)
      .run("--verbose")
      .stderr.match(/^\S*(?=: error)/gm);
    t.deepEqual(
      errors.map((place, at) => place.slice(0, places[at]?.length)),
      places,
    );
  });
}

test("all the files that cannot be written are named in one run", (t) => {
  const project = folder(t, { ...BASIC, "a.md": readme(), "b.md": readme() });
  for (const name of ["a.md", "b.md"]) fs.chmodSync(project.path(name), 0o444);
  t.regex(project.run("update").stderr, /cannot write a\.md[^]*cannot write b\.md/);
});
