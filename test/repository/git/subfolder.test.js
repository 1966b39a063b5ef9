import fs from "node:fs";
import test from "ava";
import { assertLanded, BASIC, template } from "../../support/native.js";
import { COMMAND, repository } from "../../support/project.js";

test("a hook line that changes folder, where GIT_INDEX_FILE is relative", (t) => {
  const project = repository(t, { ...BASIC, "pkg/a.txt": "" }).hook(`cd pkg && ${COMMAND}`);
  assertLanded(t, project, project.stage({ "docs.t.md": template("new") }).commit());
});

test("a commit made from a subfolder", (t) => {
  const project = repository(t, { ...BASIC, "pkg/a.txt": "" }).write({
    "docs.t.md": template("new"),
  });
  assertLanded(t, project, project.at("pkg").commit("../docs.t.md"));
});

test("a git folder that is apart from the work tree", (t) => {
  const project = repository(t, BASIC);
  fs.renameSync(project.path(".git"), project.path("../store"));
  const apart = project.withEnv({ GIT_DIR: project.path("../store"), GIT_WORK_TREE: project.root });
  assertLanded(t, apart, apart.stage({ "docs.t.md": template("new") }).commit());
});
