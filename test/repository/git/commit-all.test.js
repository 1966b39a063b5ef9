import test from "ava";
import { assertLanded, BASIC, readme, template } from "../../support/native.js";
import { repository } from "../../support/project.js";

test("git commit -a, which passes an index of its own", (t) => {
  const project = repository(t, BASIC).write({ "docs.t.md": template("new") });
  assertLanded(t, project, project.commit("--all"));
});

test("a commit that is aborted after the fix loses nothing, and the next one lands", (t) => {
  const project = repository(t, BASIC).write({ "docs.t.md": template("new") });
  t.not(project.exec("git", ["commit", "--all", "--message", ""]).code, 0);
  t.is(project.staged("README.md"), readme("old"));
  assertLanded(t, project, project.commit("--all"));
});
