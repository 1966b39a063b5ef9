import test from "ava";
import { assertLanded, BASIC, template } from "../../support/native.js";
import { repository } from "../../support/project.js";

test("git commit --amend", (t) => {
  const project = repository(t, BASIC);
  project.stage({ "docs.t.md": template("interim") }).commit();
  assertLanded(t, project, project.stage({ "docs.t.md": template("new") }).commit("--amend"));
  t.is(project.git("rev-list", "--count", "HEAD"), "2\n");
});
