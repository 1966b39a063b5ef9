import test from "ava";
import {
  assertLanded,
  assertUntouched,
  BASIC,
  consumer,
  provider,
  readme,
  template,
} from "../../support/native.js";
import { COMMAND, repository } from "../../support/project.js";

test("a staged provider reaches its consumers in the same commit", (t) => {
  const project = repository(t, { ...BASIC, "docs/guide.md": readme("old") });
  const result = project.stage({ "docs.t.md": template("new") }).commit();
  assertLanded(t, project, result);
  t.deepEqual(project.lastCommit(), ["README.md", "docs.t.md", "docs/guide.md"]);
  t.regex(result.output, /^-old\n\+new$/m);
});

test("a commit that affects no block prints nothing, with or without a cache", (t) => {
  const project = repository(t, BASIC);
  for (const text of ["a", "b"]) {
    const { code, output } = project.stage({ "src/a.ts": text }).commit();
    t.deepEqual({ code, output }, { code: 0, output: "" });
  }
});

test("older drift and breakage are left alone, even in the changed template's consumers", (t) => {
  const project = repository(t, {
    "docs.t.md": template("old") + provider("other", "fresh"),
    "README.md": readme("old"),
    "drift.md": consumer("other", "drifted"),
    "broken.md": "<!-- {=other} -->\n",
    "missing.md": consumer('code:"gone.js"', "x") + consumer("orphan", "y"),
    "pkg/mdt.toml": "not toml",
    "pkg/README.md": readme("whatever"),
  });
  project.edit("docs.t.md", "old", "new");
  const result = project.commit("--all");
  assertLanded(t, project, result);
  t.deepEqual(project.lastCommit(), ["README.md", "docs.t.md"]);
  t.notRegex(result.output, /warning|error/);
});

test("a change to one value reaches only the blocks that show it", (t) => {
  const project = repository(t, {
    "mdt.toml": '[data]\nv = "v.json"\n',
    "v.json": { a: 1, b: 1 },
    "docs.t.md": provider('version:"name"', "v{{ v[name] }}"),
    "a.md": consumer('version:"a"', "v1"),
    "b.md": consumer('version:"b"', "drifted"),
  });
  t.is(project.stage({ "v.json": { a: 2, b: 1 } }).commit().code, 0);
  t.deepEqual(project.lastCommit(), ["a.md", "v.json"]);
  t.is(project.committed("a.md"), consumer('version:"a"', "v2"));
});

test("a fix is itself an input: a chain settles in one commit", (t) => {
  const outer = (text) => provider("outer", consumer("install", text).trim());
  const project = repository(t, {
    "docs.t.md": template("old"),
    "outer.t.md": outer("old"),
    "b.md": consumer("outer"),
    "a.md": consumer('file:"b.md"'),
  });
  project.run("update");
  project.save().stage({ "docs.t.md": template("new") });
  t.is(project.commit().code, 0);
  t.deepEqual(project.lastCommit(), ["a.md", "b.md", "docs.t.md", "outer.t.md"]);
  t.regex(project.committed("a.md"), /^new$/m);
  t.is(project.run("check").code, 0);
});

test("every block of a staged file is affected", (t) => {
  const project = repository(t, { ...BASIC, "README.md": readme("drifted") });
  const result = project.stage({ "README.md": readme("drifted", "More.") }).commit();
  assertLanded(t, project, result, readme("old", "More."));
});

test("a staged config affects its own project, and a version bump is no config change", (t) => {
  const drift = { "docs.t.md": template("new"), "README.md": readme("old") };
  const project = repository(t, {
    ...drift,
    "package.json": { version: "1.0.0", "docs-staged": {} },
    "pkg/mdt.toml": "",
    "pkg/docs.t.md": drift["docs.t.md"],
    "pkg/README.md": drift["README.md"],
  });
  project.edit("package.json", "1.0.0", "1.0.1").commit("--all");
  t.deepEqual(project.lastCommit(), ["package.json"]);
  project.edit("package.json", "{}", '{ "mode": "stage" }').commit("--all");
  t.deepEqual(project.lastCommit(), ["README.md", "package.json"]);
});

test("a commit that breaks the config is stopped", (t) => {
  const project = repository(t, BASIC).stage({ ".docs-stagedrc.json": { moed: "block" } });
  const { code, stderr } = project.run();
  t.is(code, 2);
  t.regex(stderr, /\.docs-stagedrc\.json:2:4: error: "moed" is not a known key\n.*"mode"/);
});

test("--mode write fixes the work tree and fails", (t) => {
  const project = repository(t, BASIC).hook(`${COMMAND} --mode write`);
  t.is(project.stage({ "docs.t.md": template("new") }).commit().code, 1);
  t.is(project.staged("README.md"), readme("old"));
  t.is(project.read("README.md"), readme("new"));
  assertLanded(t, project, project.commit("--all"));
});

test("the mode block, from the config, shows the diff and writes nothing", (t) => {
  const project = repository(t, { ...BASIC, ".docs-stagedrc": "mode: block\n" });
  project.stage({ "docs.t.md": template("new") });
  const { code, stdout } = assertUntouched(t, project, () => project.run());
  t.is(code, 1);
  t.regex(stdout, /^\+new$/m);
});

test("one error and nothing is written", (t) => {
  const project = repository(t, BASIC);
  project.stage({ "docs.t.md": template("new"), "new.md": consumer("install|nope") });
  const { code, stdout, stderr } = assertUntouched(t, project, () => project.run());
  t.deepEqual({ code, stdout }, { code: 2, stdout: "" });
  t.regex(stderr, /^new\.md:1:1: error: "nope" is not a transformer/);
});

test("a named file counts as changed, and outside a hook is read from the index", (t) => {
  const project = repository(t, { ...BASIC, "README.md": readme("drifted") });
  project.write({ "README.md": readme("drifted", "Draft.") });
  t.is(project.run("README.md").code, 0);
  t.is(project.staged("README.md"), readme("old"));
  t.is(project.read("README.md"), readme("old", "Draft."));
});

test("a named template counts as changed throughout", (t) => {
  const project = repository(t, { ...BASIC, "docs.t.md": template("new") });
  t.is(project.run("docs.t.md").code, 0);
  t.is(project.staged("README.md"), readme("new"));
});

test("a body from `update` that is staged without its provider is rendered anew, with a warning", (t) => {
  const project = repository(t, BASIC).write({ "docs.t.md": template("draft") });
  project.run("update");
  project.git("add", "README.md");
  t.regex(project.run().stderr, /warning: .*without the unstaged edits in docs\.t\.md/);
  t.is(project.staged("README.md"), readme("old"));
});

for (const [what, text, exitCode, message] of [
  ["a dot in its name", "<!-- {=my.block} -->\n<!-- {/my.block} -->\n", 0, /only letters/],
  ["no data to fill it", '<!-- {~v:"{{ pkg.version }}"} --><!-- {/v} -->\n', 1, /has no data/],
]) {
  test(`a new block with ${what} is pointed out`, (t) => {
    const { code, stderr } = repository(t, BASIC).stage({ "new.md": text }).commit();
    t.is(code, exitCode);
    t.regex(stderr, message);
  });
}
