import test from "ava";
import { assertLanded, BASIC, readme, template } from "../../support/native.js";
import { repository } from "../../support/project.js";

test("git commit PATH leaves the real index in step", (t) => {
  const project = repository(t, BASIC).write({ "docs.t.md": template("new") });
  assertLanded(t, project, project.commit("docs.t.md"));
});

test("other edits of the consumer stay staged, or unstaged, and out of the commit", (t) => {
  const project = repository(t, BASIC).stage({
    "README.md": readme("old", "Staged."),
    "notes.txt": "staged",
  });
  project.write({ "docs.t.md": template("new"), "README.md": readme("old", "Draft.") });
  t.is(project.commit("docs.t.md").code, 0);
  t.is(project.committed("README.md"), readme("new"));
  t.is(project.staged("README.md"), readme("new", "Staged."));
  t.is(project.read("README.md"), readme("new", "Draft."));
  t.is(project.status(), "MM README.md\nM  notes.txt\n");
});

test("an edit of the block that is staged in the real index stays there", (t) => {
  const project = repository(t, BASIC).stage({ "README.md": readme("mine") });
  t.is(project.write({ "docs.t.md": template("new") }).commit("docs.t.md").code, 0);
  t.is(project.committed("README.md"), readme("new"));
  t.is(project.staged("README.md"), readme("mine"));
  t.is(project.read("README.md"), readme("mine"));
});

for (const args of [[], ["--all"], ["docs.t.md"]]) {
  test(`git's plumbing sees a clean tree after the fix (commit ${args})`, (t) => {
    const project = repository(t, BASIC).stage({ "docs.t.md": template("new") });
    t.is(project.commit(...args).code, 0);
    t.is(project.git("diff-index", "HEAD"), "");
  });
}
