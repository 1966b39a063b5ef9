// What `doctor` reads from hooks that people wrote, held against what a real commit then does.
import test from "ava";
import { assertLanded, BASIC, LINKS_SET, readme, template } from "../support/native.js";
import { CLI, repository } from "../support/project.js";
import { HUSKY, install, LEFTHOOK, needing, tool } from "../support/tools.js";

const BIN = "node_modules/.bin/docs-staged";
const FILES = {
  ...BASIC,
  ...LINKS_SET,
  "package.json": { scripts: { all: "npm run docs", docs: "docs-staged", other: "true" } },
  "tools/docs.sh": `#!/bin/sh\nset -e\n${BIN}\necho done\n`,
};
const project = (t, files) =>
  install(repository(t, { ...FILES, ...files }), { "docs-staged": CLI });
const unhooked = (t, files) => project(t, files).write({ ".git/hooks/pre-commit": null });
const commitFix = (one) => one.stage({ "docs.t.md": template("new") }).commit();

for (const [verdict, lines] of [
  ["runs", BIN],
  ["runs", `true && ${BIN} --mode stage`],
  ["runs", "npx --no -- docs-staged"],
  ["runs", "npm run -s all"],
  ["runs", "cd tools && cd .. && ./tools/docs.sh"],
  ["runs", '. "$(dirname "$0")/../../tools/docs.sh"'],
  ["runs", `[ -n "$NO_HOOKS" ] && exit 0\n${BIN}`],
  ["runs", `if ! ${BIN}; then\n  echo failed\n  exit 1\nfi`],
  ["runs", `(exit 0)\nfail() { exit 1; }\n${BIN} || fail`],
  ["does not run", `# ${BIN}\necho "run docs-staged"`],
  ["does not run", `cat <<END\n${BIN}\nEND`],
  ["does not run", `exit 0\n${BIN}`],
  ["does not run", `exec true\n${BIN}`],
  ["does not run", `${BIN} --version`],
  ["does not run", "npm run -s other"],
  ["does not run", "docs-staged"],
  [
    "cannot tell",
    `files=$(git diff --cached --name-only -- "*.js")\n[ -z "$files" ] && exit 0\n${BIN}`,
  ],
  ["cannot tell", `if git diff --cached --quiet -- notes.txt; then :; else ${BIN}; fi`],
  ["cannot tell", `docs() {\n  ${BIN}\n}`],
]) {
  test(`${verdict}: ${JSON.stringify(lines)}`, (t) => {
    const one = project(t).hook(lines).hook(BIN, "pre-merge-commit");
    const { code, stderr } = one.run("doctor");
    t.is(code, verdict === "does not run" ? 1 : 0, stderr);
    t.regex(
      stderr,
      { runs: /nothing to mend/, "cannot tell": /cannot tell/ }[verdict] ?? /blocked/,
    );
    commitFix(one);
    t.is(one.committed("README.md"), readme(verdict === "runs" ? "new" : "old"));
  });
}

test("doctor says when a failure would not stop the commit", (t) => {
  t.regex(project(t).hook(`${BIN}\necho done`).run("doctor").stderr, /lets the commit go on/);
});

test("our lines go before an early exit, and the hook's own test still sees its status", (t) => {
  const one = project(t).hook("test -e nothing\nif [ $? != 0 ]; then exit 0; fi\nexit 1");
  one.run("init");
  assertLanded(t, one, commitFix(one));
});

test("a manager is not installed over hooks that git runs today", (t) => {
  const one = install(project(t, { ".husky/pre-commit": "true\n" }), { husky: HUSKY }).hook("true");
  t.regex(one.run("init").output, /Using plain git[^]*husky is configured/);
  t.regex(one.run("init", "--manager", "husky").output, /Already wired/);
  t.is(one.exec("git", ["config", "core.hooksPath"]).code, 1);
});

test("a shared hook runs docs-staged in this repository alone", (t) => {
  const one = unhooked(t);
  const env = { GIT_CONFIG_GLOBAL: one.path("../config") };
  const shared = one.withEnv(env);
  shared.git("config", "--global", "core.hooksPath", one.path("../hooks"));
  shared.run("init");
  t.regex(shared.run("doctor").stderr, /nothing to mend/);
  assertLanded(t, shared, commitFix(shared));
  const other = unhooked(t).withEnv(env);
  t.is(commitFix(other).output, "");
  t.is(other.run("doctor").code, 1);
});

test("under HUSKY=0, init does not claim to have activated husky", (t) => {
  const one = install(unhooked(t, { ".husky/pre-commit": "true\n" }), { husky: HUSKY });
  const { stdout, stderr } = one.withEnv({ HUSKY: "0" }).run("init");
  t.notRegex(stdout, /Ran/);
  t.regex(stderr, /HUSKY=0 keeps it from installing/);
});

test("husky 4 gets a clear message, and its config is read", (t) => {
  const one = unhooked(t, {
    "package.json": { husky: { skipCI: false, hooks: { "pre-commit": "true" } } },
  });
  const env = { INIT_CWD: one.root, npm_config_user_agent: "npm/10.0.0 node/v20.0.0" };
  one.withEnv(env).exec(process.execPath, [tool("husky-4", "husky.js"), "install"]);
  const hook = one.read(".git/hooks/pre-commit");
  t.regex(one.run("init").stderr, /husky 4 .*\n.*Upgrade to husky 9/);
  t.is(one.read(".git/hooks/pre-commit"), hook);
  t.is(one.run("doctor").code, 1);
  t.is(one.edit("package.json", '"true"', '"docs-staged"').run("doctor").code, 0);
});

needing("the pre-commit framework", "pre-commit")("a failed install gives its cause", (t) => {
  const one = unhooked(t, { ".pre-commit-config.yaml": "repos: []\n" });
  one.git("config", "core.hooksPath", "elsewhere");
  const { code, stderr } = one.withEnv({ PRE_COMMIT_HOME: one.path("../home") }).run("init");
  t.is(code, 2);
  t.regex(stderr, /core\.hooksPath/);
});

test("beside lefthook's stage_fixed formatter, blocks follow the formatted source", (t) => {
  const format = { glob: "*.md", run: "sed -i s/raw/new/ {staged_files}", stage_fixed: true };
  const one = unhooked(t, { "lefthook.json": { "pre-commit": { commands: { format } } } });
  install(one, { lefthook: LEFTHOOK }).run("init");
  assertLanded(
    t,
    one,
    one
      .save()
      .stage({ "docs.t.md": template("raw") })
      .commit(),
  );
  one.git("rm", "--quiet", "docs.t.md");
  t.regex(one.commit().output, /removes the provider/);
});

test("beside that formatter, a first commit takes no draft", (t) => {
  const format = { glob: "*.js", run: "true {staged_files}", stage_fixed: true };
  const one = install(repository(t), { lefthook: LEFTHOOK, "docs-staged": CLI });
  one.write({ ".git/hooks/pre-commit": null });
  one.stage({ ...BASIC, "lefthook.json": { "pre-commit": { commands: { format } } } }).run("init");
  one.write({ "notes.txt": "notes\nDraft.\n" }).commit();
  t.is(one.staged("notes.txt"), "notes\n");
  t.is(one.read("notes.txt"), "notes\nDraft.\n");
});
