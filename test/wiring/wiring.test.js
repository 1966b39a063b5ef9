import fs from "node:fs";
import test from "ava";
import { assertLanded, BASIC, LINKS_SET, template } from "../support/native.js";
import { CLI, repository, withPrettier } from "../support/project.js";
import { install, LINT_STAGED } from "../support/tools.js";

function unwired(t, files = {}) {
  const project = repository(t, { ...BASIC, ...LINKS_SET, ...files });
  return project.write({ ".git/hooks/pre-commit": null });
}
const installed = (t, files) =>
  install(unwired(t, files), { "docs-staged": CLI, "lint-staged": LINT_STAGED[16][1] });
const commitFix = (project) => project.stage({ "docs.t.md": template("new") }).commit();

test("with no manager it writes both git hooks, and a second run changes nothing", (t) => {
  const project = unwired(t);
  t.regex(
    project.run("init").stdout,
    /Created \.git\/hooks\/pre-commit.*\nCreated \.git\/hooks\/pre-merge-commit/,
  );
  const hook = project.read(".git/hooks/pre-commit");
  t.regex(project.run("init").stdout, /Already wired/);
  t.is(project.read(".git/hooks/pre-commit"), hook);
  t.notRegex(hook, /npx|dlx|bunx/);
  assertLanded(t, project, commitFix(project));
});

test("it honours core.hooksPath, and puts no path of this machine in a tracked hook", (t) => {
  const project = installed(t);
  project.git("config", "core.hooksPath", "tools/hooks");
  project.run("init");
  t.false(project.read("tools/hooks/pre-commit").includes(CLI));
  assertLanded(t, project, commitFix(project.save()));
});

test("a dry run shows the changes and makes none", (t) => {
  const project = unwired(t);
  t.regex(
    project.run("init", "--dry-run").stdout,
    /Would create \.git\/hooks\/pre-commit.*\n {2}\+#!\/bin\/sh/,
  );
  t.false(project.exists(".git/hooks/pre-commit"));
});

test("a failure of the hook's own last command still stops the commit", (t) => {
  const project = unwired(t).hook("# Ours.\ntest -e ../allowed");
  project.run("init");
  t.is(commitFix(project).code, 1);
  assertLanded(t, project, project.write({ "../allowed": "" }).commit());
});

for (const ending of ["exit 0\n\n# Done.", "exec true"]) {
  test(`our lines go before a final ${ending.slice(0, 4)}`, (t) => {
    const project = unwired(t).hook(`echo first\n${ending}`);
    project.run("init");
    assertLanded(t, project, commitFix(project));
  });
}

test("our lines find the project's copy after a hook has changed folder", (t) => {
  const project = installed(t, { "web/a.txt": "" }).hook("cd web && test -e a.txt");
  project.run("init");
  assertLanded(t, project, commitFix(project));
});

test("a hook that is a link stays one", (t) => {
  const project = installed(t, { "tools/hook": "#!/bin/sh\ntrue\n" });
  fs.symlinkSync("../../tools/hook", project.path(".git/hooks/pre-commit"));
  project.run("init");
  t.regex(project.read("tools/hook"), /docs-staged/);
  t.true(fs.lstatSync(project.path(".git/hooks/pre-commit")).isSymbolicLink());
});

test("a hook in another language is left alone, and the lines are printed", (t) => {
  const script = "#!/usr/bin/env python3\nprint(1)\n";
  const project = unwired(t).write({ ".git/hooks/pre-commit": script });
  t.regex(project.run("init").stderr, /is not a shell script[^]*exec "\$@"/);
  t.is(project.read(".git/hooks/pre-commit"), script);
});

test("a hook that cannot find Node says so, with the remedy", (t) => {
  const project = installed(t);
  project.run("init");
  const { code, stderr } = project
    .withEnv({ PATH: "/nowhere" })
    .exec("/bin/sh", [".git/hooks/pre-commit"]);
  t.is(code, 2);
  t.regex(stderr, /Node is not on PATH\. Start your editor from a terminal/);
});

test("a package in a subfolder is found from the root", (t) => {
  const project = unwired(t, { "web/package.json": {}, ".gitignore": "node_modules\n" });
  install(project.at("web"), { "docs-staged": CLI }).run("init");
  t.regex(project.read(".git/hooks/pre-commit"), /set -- web\/node_modules\/\.bin\/docs-staged/);
  assertLanded(t, project, commitFix(project));
});

for (const [lock, advice] of [
  ["package-lock.json", "npm install -D"],
  ["pnpm-lock.yaml", "pnpm add -D"],
  ["yarn.lock", "yarn add -D"],
  ["bun.lock", "bun add -d"],
]) {
  test(`${lock} names the package manager`, (t) => {
    const project = unwired(t, { "package.json": {}, [lock]: "", ".husky/pre-commit": "" });
    t.true(project.run("init").stderr.includes(advice));
  });
}

test("Yarn's Plug'n'Play runs us through yarn", (t) => {
  const project = unwired(t, {
    "package.json": { devDependencies: { "docs-staged": "*" } },
    ".pnp.cjs": "",
  });
  project.run("init");
  t.regex(project.read(".git/hooks/pre-commit"), /set -- yarn run docs-staged\n/);
});

for (const [name, before, after] of [
  [
    "package.json",
    '{\n\t"name": "a"\n}\n',
    '{\n\t"name": "a",\n\t"lint-staged": {\n\t\t"*": [\n\t\t\t"docs-staged"\n\t\t]\n\t}\n}\n',
  ],
  [
    ".lintstagedrc.yaml",
    '# Ours.\r\n"*.js": "true" # Why.\r\n',
    '# Ours.\r\n"*.js": "true" # Why.\r\n"*":\r\n  - docs-staged\r\n',
  ],
  [".lintstagedrc", '"*": ls # Why.\n', '"*": ["ls","docs-staged"] # Why.\n'],
  [
    ".lintstagedrc.json",
    '{\n  "*": [\n    "ls"\n  ]\n}\n',
    '{\n  "*": [\n    "ls",\n    "docs-staged"\n  ]\n}\n',
  ],
]) {
  test(`the lint-staged task is added to ${name}`, (t) => {
    const project = installed(t, { [name]: before });
    t.is(project.run("init", "--manager", "lint-staged").stderr, "");
    t.is(project.read(name), after);
    t.regex(project.run("init").stdout, /Already wired/);
    assertLanded(t, project, commitFix(project.save()));
  });
}

test("a JavaScript config is neither run nor edited", (t) => {
  const script = 'throw new Error("ran");\n';
  const project = installed(t, { "lint-staged.config.js": script });
  const { code, stderr } = project.run("init", "--manager", "lint-staged");
  t.is(code, 0);
  t.regex(stderr, /lint-staged\.config\.js cannot be edited safely[^]*"docs-staged"/);
  t.is(project.read("lint-staged.config.js"), script);
});

test("an entry is added to pre-commit's list in the list's own style", (t) => {
  const before =
    "repos:\n-   repo: meta # Why.\n    hooks:\n    -   id: identity\n\n# Last.\nfail_fast: true\n";
  const project = installed(t, { ".pre-commit-config.yaml": before });
  project.run("init");
  const after = project.read(".pre-commit-config.yaml");
  t.regex(after, /id: identity\n- repo: local\n/);
  t.is(
    after.replace(/- repo: local\n(?: .*\n)+/, ""),
    `${before}default_stages:\n  - commit\n  - merge-commit\n  - manual\n`,
  );
});

test("a project with no blocks is shown its first one, which works", (t) => {
  const project = repository(t).write({ ".git/hooks/pre-commit": null });
  const block = project
    .run("init")
    .stdout.match(/(?<=^ {4})<!--.*\n/gm)
    .join("");
  project.stage({ "path/to/file": "Hello!\n", "README.md": block }).commit();
  t.regex(project.committed("README.md"), /Hello!/);
});

test("it puts the hook in charge of another tool's blocks only if they are in sync", (t) => {
  const page = (text) => `<!-- @include: part.txt -->\n\n${text}\n\n<!-- /include -->\n`;
  const project = unwired(t, {
    "part.txt": "* a",
    "page.md": page("- a"),
    ".gitignore": "node_modules\n",
  });
  t.regex(project.run("init").stderr, /some blocks of revise are not what we would render/);
  t.notRegex(project.read(".docs-stagedrc.json"), /dialects/);

  withPrettier(project).run("init");
  t.deepEqual(JSON.parse(project.read(".docs-stagedrc.json")), {
    links: true,
    dialects: { revise: true },
    prettier: true,
  });
  project.write({ ".docs-stagedrc.json": null, "page.md": page("* a") }).run("init");
  t.deepEqual(JSON.parse(project.read(".docs-stagedrc.json")), {
    dialects: { revise: true },
    links: true,
  });
});
