import test from "ava";
import { assertLanded, readme, template } from "../../support/native.js";
import { repository } from "../../support/project.js";

test("the first commit, which has no HEAD", (t) => {
  const project = repository(t).stage({ "docs.t.md": template("new"), "README.md": readme() });
  assertLanded(t, project, project.commit());
});

test("a repository with no index yet", (t) => {
  t.like(repository(t).run(), { code: 0, output: "" });
});
