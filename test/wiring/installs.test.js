// What `init` does for other clones, from an install script, and where there is only Bun.
import fs from "node:fs";
import path from "node:path";
import test from "ava";
import which from "which";
import { assertLanded, BASIC, consumer, template } from "../support/native.js";
import { CLI, folder, repository } from "../support/project.js";
import { install, needing, tool } from "../support/tools.js";

const MANIFEST = { devDependencies: { "docs-staged": "*" } };
const MAGIC = { "a.md": "<!-- doc-gen FILE src=notes.txt -->\nnotes\n<!-- end-doc-gen -->\n" };

function installed(t, files) {
  const project = repository(t, { ...BASIC, "package.json": MANIFEST, ...files });
  return install(project.write({ ".git/hooks/pre-commit": null }), { "docs-staged": CLI });
}
const commitFix = (project) => project.stage({ "docs.t.md": template("new") }).commit();

test("init says that other clones lack plain hooks, until a script wires them", (t) => {
  const project = installed(t, { "package.json": { ...MANIFEST, scripts: { prepare: "tsc" } } });
  const line = "tsc && (docs-staged init || exit 0)";
  t.true(project.run("init").stdout.includes(`"prepare": "${line}"`));
  t.notRegex(project.edit("package.json", "tsc", line).run("init").output, /clone/);
  t.regex(repository(t).run("init").stdout, /in each clone/);
});

test("from an install script it wires the hooks, says nothing, and edits no tracked file", (t) => {
  const onInstall = { npm_lifecycle_event: "prepare" };
  const project = installed(t, MAGIC);
  t.like(project.withEnv(onInstall).run("init"), { code: 0, output: "" });
  t.is(project.status(), "");
  assertLanded(t, project, commitFix(project));

  const tracked = installed(t, { "hooks/pre-commit": "#!/bin/sh\ntrue\n" });
  tracked.git("config", "core.hooksPath", "hooks");
  tracked.withEnv(onInstall).run("init");
  t.is(tracked.status(), "");
  t.like(folder(t).withEnv(onInstall).run("init"), { code: 0, output: "" });
});

test("a simple-git-hooks key that is a string is left to the user", (t) => {
  const project = installed(t, { "package.json": { ...MANIFEST, "simple-git-hooks": "./tools" } });
  const { code, stderr } = project.run("init");
  t.is(code, 0);
  t.regex(stderr, /points at another config, \.\/tools\n.*pre-commit: /);
  t.is(project.git("diff"), "");
});

test("while the hook is not wired, init does not say that it is in charge", (t) => {
  const husky = { hooks: { "pre-commit": "true" } };
  const project = installed(t, { ...MAGIC, "package.json": { ...MANIFEST, husky } });
  t.regex(
    project.run("init", "--dry-run").stdout,
    /lists markdown-magic .* when the hook is wired/,
  );
});

const BUN = tool("@oven", "bun-linux-x64", "bin", "bun");
const testWithBun = needing("Bun", BUN);

function withOnlyBun(t, files) {
  const bin = folder(t);
  for (const file of [BUN, ...["git", "sh", "env", "cat"].map((name) => which.sync(name))])
    fs.symlinkSync(file, bin.path(path.basename(file)));
  const project = installed(t, files).withEnv({ PATH: bin.root, DO_NOT_TRACK: "1" });
  return [project, (...args) => project.exec(BUN, [CLI, ...args])];
}

testWithBun("the hook runs with Bun and no Node, and watches no script there", (t) => {
  const [project, run] = withOnlyBun(t, {
    "docs-staged.config.mjs":
      'export default { generators: { say: () => Bun.file("notes.txt").text() } };',
    "a.md": consumer("say", "notes"),
  });
  run("init");
  assertLanded(t, project, commitFix(project));
  t.is(project.write({ "notes.txt": "draft" }).stage({ b: "" }).commit().code, 0);
  t.notRegex(project.committed("a.md"), /draft/);
});

testWithBun("doctor says so of a hook that needs Node", (t) => {
  const [project, run] = withOnlyBun(t);
  project.hook("node_modules/.bin/docs-staged");
  const { code, stderr } = run("doctor");
  t.is(code, 1);
  t.regex(stderr, /Node, which is not on PATH\n.*call it as: bun node_modules/);
});
