import test from "ava";
import { assertLanded, assertUntouched, BASIC, readme, template } from "../../support/native.js";
import { COMMAND, repository } from "../../support/project.js";

const NAMES = "$(git diff --cached --name-only)";
const withLine = (t, line) => repository(t, BASIC).hook(line);

test("a named file's draft never reaches the commit", (t) => {
  const project = withLine(t, `${COMMAND} ${NAMES}`).withEnv({ NO_COLOR: "true" });
  project.stage({ "docs.t.md": template("a + b") }).write({ "docs.t.md": template("a - b") });
  const { code, stderr } = assertUntouched(t, project, () => project.commit());
  t.is(code, 1);
  t.regex(stderr, /blocked: this block depends on unstaged edits in docs\.t\.md.*\n.*--will-stage/);
});

test("a draft that changes no block stops nothing, and stays a draft", (t) => {
  const project = withLine(t, `${COMMAND} ${NAMES}`);
  project.stage({ "docs.t.md": template("new"), "README.md": readme("old", "Staged.") });
  project.write({
    "docs.t.md": `${template("new")}Draft.\n`,
    "README.md": readme("old", "Draft."),
  });
  t.is(project.commit().code, 0);
  t.is(project.committed("README.md"), readme("new", "Staged."));
  t.is(project.read("README.md"), readme("new", "Draft."));
});

test("a hook may format the files, run us, and stage them", (t) => {
  const project = withLine(
    t,
    `sed -i 's/^\\* /- /' docs.t.md; ${COMMAND} docs.t.md && git add docs.t.md`,
  );
  project.stage({ "docs.t.md": template("* new") });
  assertLanded(t, project, project.commit(), readme("- new"));
});

test("with --will-stage, a hook may reword them too", (t) => {
  const line = `sed -i s/teh/the/ docs.t.md; ${COMMAND} --will-stage docs.t.md && git add docs.t.md`;
  const project = withLine(t, line).stage({ "docs.t.md": template("teh new") });
  assertLanded(t, project, project.commit(), readme("the new"));
});
