import test from "ava";
import { BASIC, readme, template } from "../../support/native.js";
import { repository } from "../../support/project.js";

test("unstaged edits of a provider stay out of the commit", (t) => {
  const project = repository(t, BASIC).stage({ "docs.t.md": template("new") });
  t.is(project.write({ "docs.t.md": template("draft") }).commit().code, 0);
  t.is(project.committed("README.md"), readme("new"));
  t.is(project.read("README.md"), readme("new"));
  t.is(project.read("docs.t.md"), template("draft"));
  t.is(project.status(), " M docs.t.md\n");
});

test("unstaged edits of a consumer stay out of the commit, and in the work tree", (t) => {
  const project = repository(t, BASIC).stage({
    "docs.t.md": template("new\nlonger"),
    "README.md": readme("old", "Staged."),
  });
  t.is(
    project.write({ "README.md": `Draft.\n\n${readme("old", "Staged. Draft.")}` }).commit().code,
    0,
  );
  t.is(project.committed("README.md"), readme("new\nlonger", "Staged."));
  t.is(project.read("README.md"), `Draft.\n\n${readme("new\nlonger", "Staged. Draft.")}`);
  t.is(project.status(), " M README.md\n");
});

test("a consumer that is deleted, but not in the index, is fixed there and stays deleted", (t) => {
  const project = repository(t, BASIC).stage({ "docs.t.md": template("new") });
  t.is(project.write({ "README.md": null }).commit().code, 0);
  t.is(project.committed("README.md"), readme("new"));
  t.is(project.status(), " D README.md\n");
});

test("an untracked consumer is neither touched nor committed", (t) => {
  const project = repository(t, BASIC).write({ "draft.md": readme("old") });
  t.is(project.stage({ "docs.t.md": template("new") }).commit().code, 0);
  t.is(project.read("draft.md"), readme("old"));
  t.is(project.status(), "?? draft.md\n");
});
