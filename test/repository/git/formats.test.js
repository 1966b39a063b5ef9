import test from "ava";
import { assertLanded, BASIC, readme, template } from "../../support/native.js";
import { repository } from "../../support/project.js";

test("a SHA-256 repository, from its first commit on", (t) => {
  const project = repository(t, undefined, "--object-format=sha256");
  assertLanded(
    t,
    project,
    project.stage({ ...BASIC, "README.md": readme() }).commit(),
    readme("old"),
  );
  assertLanded(t, project, project.stage({ "docs.t.md": template("new") }).commit());
});

for (const flag of ["--split-index", "--index-version=4"]) {
  test(`an index made with ${flag}`, (t) => {
    const project = repository(t, BASIC);
    project.git("update-index", flag);
    assertLanded(t, project, project.stage({ "docs.t.md": template("new") }).commit());
  });
}
