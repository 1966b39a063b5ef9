import { assertLanded, assertUntouched, BASIC, readme, template } from "../../support/native.js";
import { CLI, repository } from "../../support/project.js";
import { install, LEFTHOOK, needing } from "../../support/tools.js";

const testWith = needing("lefthook", LEFTHOOK);

function wired(t) {
  const project = repository(t, {
    ...BASIC,
    "lefthook.yml": "# Ours.\npre-commit:\n  commands:\n    lint:\n      run: 'true'\n",
  });
  install(project, { "docs-staged": CLI, lefthook: LEFTHOOK }).write({
    ".git/hooks/pre-commit": null,
  });
  t.regex(project.run("init").stdout, /Using lefthook/);
  return project.save();
}

testWith("after init, a commit gets its fix", (t) => {
  const project = wired(t);
  assertLanded(t, project, project.stage({ "docs.t.md": template("new") }).commit());
  t.regex(
    project.read("lefthook.yml"),
    /^# Ours\.\npre-commit:\n {2}commands:\n {4}lint:\n.*\n {4}docs-staged:/,
  );
  t.regex(project.run("init").stdout, /Already wired/);
});

testWith("a partly staged consumer blocks, and a run by hand mends it", (t) => {
  const project = wired(t).stage({
    "docs.t.md": template("new\n\nlonger"),
    "README.md": readme("old", "Staged."),
  });
  project.write({ "README.md": readme("old", "Staged.\nDraft.") });
  t.regex(assertUntouched(t, project, () => project.commit()).output, /lefthook has hidden/);
  t.is(project.run().code, 0);
  t.is(project.commit().code, 0);
  t.is(project.committed("README.md"), readme("new\n\nlonger", "Staged."));
  t.is(project.read("README.md"), readme("new\n\nlonger", "Staged.\nDraft."));
});
