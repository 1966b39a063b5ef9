import fs from "node:fs";
import test from "ava";
import { BASIC, readme, template } from "../support/native.js";
import { CHECKOUT, folder, repository } from "../support/project.js";

const STALE = { ...BASIC, "docs.t.md": template("new") };

test("every command has help with examples", (t) => {
  const project = folder(t);
  const commands = /Commands:\n([^]*?)\n\n/
    .exec(project.run("--help").stdout)[1]
    .match(/(?<=^ {2})\w+/gm);
  t.deepEqual(commands, [
    "check",
    "update",
    "keep",
    "resolve",
    "suggest",
    "list",
    "why",
    "init",
    "doctor",
    "lsp",
  ]);
  for (const name of commands) {
    t.regex(
      project.run(name, "--help").stdout,
      new RegExp(`^Usage: docs-staged ${name}[^]*Examples:\n  docs-staged ${name}`),
    );
  }
});

test("--version", (t) => {
  t.is(
    folder(t).run("--version").stdout,
    `${JSON.parse(fs.readFileSync(`${CHECKOUT}/package.json`)).version}\n`,
  );
});

for (const [args, message] of [
  ["chek", /Did you mean "check"/],
  ["nonsense", /neither a file nor a command/],
  ["update --dryrun", /Did you mean "--dry-run"/],
  ["--mode blok", /Did you mean "block"/],
  ["check --mode block", /not a flag of check/],
  ["check --format mermaid", /not a value of --format/],
  ["check --since", /needs a value/],
  ["check --quiet=1", /takes no value/],
  ["why", /why takes PATH/],
  ["--cwd nowhere", /is not a folder/],
  ["check --config nowhere", /does not exist/],
  ["check ..", /is outside/],
]) {
  test(`docs-staged ${args} is a usage error`, (t) => {
    const { code, stderr } = repository(t, BASIC).run(...args.split(" "));
    t.is(code, 2);
    t.regex(stderr, message);
  });
}

test("--cwd, before or after the command", (t) => {
  const outside = folder(t, STALE).at("..");
  t.is(outside.run("--cwd", "project", "check", "README.md").code, 1);
  t.is(outside.run("check", "--cwd=project").code, 1);
});

test("colour follows FORCE_COLOR, NO_COLOR and --no-color", (t) => {
  const project = folder(t, STALE);
  const isColoured = (env, ...args) =>
    project
      .withEnv(env)
      .run("check", ...args)
      .stdout.includes("\u001B[32m+new");
  t.false(isColoured({}));
  t.true(isColoured({ FORCE_COLOR: "1" }));
  t.false(isColoured({ FORCE_COLOR: "1", NO_COLOR: "1" }));
  t.false(isColoured({ FORCE_COLOR: "1" }, "--no-color"));
});

test("--quiet leaves the exit code", (t) => {
  t.like(folder(t, STALE).run("check", "--quiet"), { code: 1, output: "" });
});

test("--format json has a version, and is all that is printed", (t) => {
  const project = repository(t, BASIC).stage({ "docs.t.md": template("new") });
  const { stdout, stderr } = project.run("--format", "json");
  const block = { dialect: "mdt", name: "install", path: "README.md", line: 3, column: 1 };
  t.is(stderr, "");
  t.like(JSON.parse(stdout), {
    version: 1,
    exitCode: 0,
    checked: 1,
    applied: "index",
    changes: [{ path: "README.md", blocks: [block] }],
  });
  t.like(JSON.parse(project.run("check", "--nope", "--format", "json").stdout), {
    exitCode: 2,
    diagnostics: [{ code: "usage" }],
  });
});

test("--format github puts one escaped annotation on the block's line", (t) => {
  const project = folder(t, {
    "docs.t.md": template("100%\n::error::x"),
    "a,b:c.md": readme("old"),
  });
  const { stdout } = project.run("check", "--format", "github");
  t.regex(
    stdout,
    /^::error file=a%2Cb%3Ac\.md,line=3,col=1,title=docs-staged stale::.*%0A\+100%25%0A\+::error::x.*\n$/,
  );
});

test("progress shows on a terminal, and not in a pipe", (t) => {
  const project = folder(t, {
    ...BASIC,
    "docs.t.md": template("{{ d }}old"),
    "mdt.toml": '[data]\nd = { command = "sleep 1.5" }',
  });
  t.is(project.run("check").output, "Checked 1 block: all in sync.\n");
  const inTerminal = project.runInTerminal(["check"]);
  t.regex(inTerminal.stdout, /docs-staged: file 1 of 2, 1 s[^]*\[KChecked 1 block/);
});
