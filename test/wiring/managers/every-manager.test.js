// Each manager, with the real program: install, `init`, a provider edit, a draft, and `doctor`.
import test from "ava";
import { assertLanded, BASIC, readme, template } from "../../support/native.js";
import { CLI, repository } from "../../support/project.js";
import {
  HUSKY,
  install,
  LEFTHOOK,
  LINT_STAGED,
  needing,
  needingGit,
  PREK,
  tool,
} from "../../support/tools.js";

/** What each project's hook did before us, and must go on doing. */
const THEIRS = "touch ../linted";
const local = {
  repo: "local",
  hooks: [
    {
      id: "lint",
      name: "lint",
      entry: THEIRS,
      language: "system",
      always_run: true,
      pass_filenames: false,
    },
  ],
};
const lefthookWith = (files) => ({
  named: "lefthook",
  programs: { lefthook: LEFTHOOK },
  files,
  setUp: "lefthook install",
});
const taskOf = (runner, programs, declare = test) => ({
  declare,
  named: runner,
  programs,
  files: { "package.json": { [runner]: { "*.md": `sh -c '${THEIRS}'` } } },
  setUp: `printf '#!/bin/sh\\nnode_modules/.bin/${runner}\\n' >.git/hooks/pre-commit; chmod +x .git/hooks/pre-commit`,
  flags: ["--manager", runner],
});

const MANAGERS = {
  "plain git": {
    named: "plain git hooks",
    setUp: `printf '#!/bin/sh\\n${THEIRS}\\n' >.git/hooks/pre-commit; chmod +x .git/hooks/pre-commit`,
  },
  "git's config": {
    declare: needingGit("2.54"),
    named: "git-config",
    setUp: `git config hook.lint.command '${THEIRS}'; git config hook.lint.event pre-commit`,
  },
  husky: {
    named: "husky",
    programs: { husky: HUSKY },
    files: { ".husky/pre-commit": `${THEIRS}\n` },
    setUp: "husky",
  },
  "lint-staged 16": taskOf("lint-staged", { "lint-staged": LINT_STAGED[16][1] }),
  "lint-staged 17": taskOf(
    "lint-staged",
    { "lint-staged": LINT_STAGED[17][1], node: LINT_STAGED[17][0] },
    needing("lint-staged 17", ...LINT_STAGED[17]),
  ),
  "nano-staged": taskOf("nano-staged", { "nano-staged": tool(".bin", "nano-staged") }),
  "pre-commit": {
    declare: needing("the pre-commit framework", "pre-commit"),
    named: "pre-commit",
    files: { ".pre-commit-config.yaml": { repos: [local] } },
    setUp: "pre-commit install",
  },
  prek: {
    declare: needing("prek", PREK),
    named: "prek",
    programs: { prek: PREK },
    files: { ".pre-commit-config.yaml": { default_stages: ["pre-commit"], repos: [local] } },
    setUp: "prek install",
  },
  "prek with TOML": {
    declare: needing("prek", PREK),
    named: "prek",
    programs: { prek: PREK },
    files: {
      "prek.toml": `[[repos]]\nrepo = "local"\nhooks = [{ id = "lint", name = "lint", entry = "${THEIRS}", language = "system", pass_filenames = false }]\n`,
    },
    setUp: "prek install",
  },
  "lefthook with YAML": lefthookWith({
    "lefthook.yml": `pre-commit:\n  jobs:\n    - run: ${THEIRS}\n`,
  }),
  "lefthook with TOML": lefthookWith({
    "lefthook.toml": `[pre-commit.commands.lint]\nrun = "${THEIRS}"\n`,
  }),
  "lefthook with JSON": lefthookWith({
    "lefthook.json": { "pre-commit": { commands: { lint: { run: THEIRS } } } },
  }),
  "lefthook beside a formatter": lefthookWith({
    "lefthook.yml": `pre-commit:\n  commands:\n    format:\n      run: ${THEIRS} && true {staged_files}\n      stage_fixed: true\n`,
  }),
  "simple-git-hooks": {
    named: "simple-git-hooks",
    programs: { "simple-git-hooks": tool(".bin", "simple-git-hooks") },
    files: { "package.json": { "simple-git-hooks": { "pre-commit": `${THEIRS}; cd ..` } } },
    setUp: "simple-git-hooks",
  },
};

/** Where a manager stops the commit, a run by hand stages the fix. */
function commit(t, project) {
  if (project.commit().code === 0) return { code: 0 };
  project.git(
    "checkout-index",
    "--force",
    ...(project.read("README.md").includes("Draft") ? [] : ["README.md"]),
  );
  t.is(project.run().code, 0);
  return project.commit();
}

for (const [title, manager] of Object.entries(MANAGERS)) {
  const { declare = test, named, programs, files, setUp, flags = [] } = manager;
  declare(title, (t) => {
    const bare = repository(t, { ...BASIC, ...files }).write({ ".git/hooks/pre-commit": null });
    const project = install(bare, { ...programs, "docs-staged": CLI }).withEnv({
      PATH: `${bare.path("node_modules/.bin")}:${bare.env.PATH}`,
      PRE_COMMIT_HOME: bare.path("../home"),
      PREK_HOME: bare.path("../home"),
    });
    const installed = project.exec("sh", ["-ec", setUp]);
    t.is(installed.code, 0, installed.output);
    t.is(project.run("doctor").code, 1);

    const { code, stdout, stderr } = project.run("init", ...flags);
    t.deepEqual([code, stderr], [0, ""]);
    t.true(stdout.startsWith(`Using ${named} `), stdout);
    t.regex(project.save().run("init").stdout, /Already wired/);
    t.regex(project.run("doctor").stderr, /^The hook is wired .* nothing to mend/);

    assertLanded(t, project, commit(t, project.stage({ "docs.t.md": template("new") })));
    t.true(project.exists("../linted"));

    for (const [text, ending] of [
      ["longer\n\nnow", "Staged."],
      ["short", "Staged."],
    ]) {
      // The consumer is partly staged the first time, and has only a draft the second.
      project.stage({ "docs.t.md": template(text) });
      if (!project.committed("README.md").includes(ending))
        project
          .stage({ "README.md": readme("new", ending) })
          .edit("README.md", ending, `${ending}\nDraft.`);
      t.is(commit(t, project).code, 0);
      t.is(project.committed("README.md"), readme(text, ending));
      t.is(project.read("README.md"), readme(text, `${ending}\nDraft.`));
    }

    project.git("init", "--quiet", "--bare", "../remote.git");
    project.git("remote", "add", "origin", "../remote.git");
    const push = () => project.exec("git", ["push", "--set-upstream", "origin", "main"]);
    const pushed = push();
    t.is(pushed.code, 0, pushed.output);
    project.save({ "docs.t.md": template("stale") });
    project.git("checkout", "--quiet", "-b", "other", "--track", "origin/main");
    project.write({ "../linted": null });
    t.regex(push().output, /is stale in main[^]*failed to push/);
    t.false(project.exists("../linted"));
  });
}
