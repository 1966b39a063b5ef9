import { assertLanded, assertUntouched, BASIC, readme, template } from "../../support/native.js";
import { CLI, repository } from "../../support/project.js";
import { ONLINE, publishedCopy } from "../../support/published.js";
import { install, needing } from "../../support/tools.js";

const testWith = needing("the pre-commit framework", "pre-commit");
const CONFIG = ".pre-commit-config.yaml";

function wired(t) {
  const project = repository(t, { ...BASIC, [CONFIG]: "# Ours.\nrepos: []\n" });
  install(project, { "docs-staged": CLI }).write({ ".git/hooks/pre-commit": null });
  const withHome = project.withEnv({ PRE_COMMIT_HOME: project.path("../home") });
  t.regex(withHome.run("init").stdout, /Using pre-commit/);
  return withHome.save();
}

testWith("the fix is written for review, and the index is never touched", (t) => {
  const project = wired(t).stage({ "docs.t.md": template("new") });
  t.is(project.commit().code, 1);
  t.is(project.staged("README.md"), readme("old"));
  assertLanded(t, project, project.commit("--all"));
});

testWith("an unstaged edit next to the block loses nothing", (t) => {
  const draft = readme("old").replace("<!-- {/install} -->\n", "$&Draft.\n");
  const project = wired(t).stage({ "docs.t.md": template("new") });
  project.write({ "README.md": draft, "notes.txt": "other work" });
  const { output } = assertUntouched(t, project, () => project.commit());
  t.regex(output, /README\.md/);
  t.regex(output, /run `docs-staged` by hand/);

  project.run();
  t.is(project.commit().code, 0);
  t.is(project.committed("README.md"), readme("new"));
  t.is(project.read("README.md"), draft.replace("old", "new"));
  t.is(project.read("notes.txt"), "other work");
});

testWith("it installs both hooks from our repository, and runs them on all files", (t) => {
  const us = publishedCopy(t);
  const repo = { repo: us.root, rev: us.git("rev-parse", "HEAD").trim() };
  // The framework uses the system's Node only if it lies outside the home folder.
  const hooks = ["docs-staged", "docs-staged-check"].map((id) => ({
    id,
    language_version: "system",
  }));
  const project = repository(t, { ...BASIC, [CONFIG]: { repos: [{ ...repo, hooks }] } })
    .write({ ".git/hooks/pre-commit": null })
    .withEnv({ ...ONLINE, PRE_COMMIT_HOME: us.path("../home") });
  const framework = (...args) => project.exec("pre-commit", args);
  t.is(framework("install").code, 0);
  const first = framework("run", "--all-files");
  t.is(first.code, 0, first.output);

  project.save({ "docs.t.md": template("new") });
  t.is(framework("run", "docs-staged-check", "--all-files").code, 1);
  t.is(project.status(), "");
  const { code, stdout } = framework("run", "docs-staged", "--all-files");
  t.is(code, 1);
  t.is(project.status(), " M README.md\n");
  const byHand = /by hand here: (.*)/.exec(stdout)[1];
  t.regex(project.exec("sh", ["-c", `${byHand} check`]).stderr, /all in sync/);
  assertLanded(t, project, project.commit("--all"));
});
