import test from "ava";
import { assertLanded, assertUntouched, BASIC, readme, template } from "../../support/native.js";
import { COMMAND, repository, withPrettier } from "../../support/project.js";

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

const editing = (script) =>
  `sed -i '${script}' docs.t.md; ${COMMAND} docs.t.md && git add docs.t.md`;

test("a hook may respace the files, run us, and stage them", (t) => {
  const project = withLine(t, editing("s/a  */a /; s/ *$//"));
  project.stage({ "docs.t.md": template("a   b  ") });
  assertLanded(t, project, project.commit(), readme("a b"));
});

test("it may do what the project's Prettier or formatter does", (t) => {
  const project = withPrettier(withLine(t, editing("s/^\\* /- /")));
  project.write({ ".git/info/exclude": "node_modules" }).stage({ "docs.t.md": template("* new") });
  assertLanded(t, project, project.commit(), readme("- new"));

  const formatters = [{ command: "sed 's/^\\* /- /'", patterns: ["*.t.md"] }];
  const other = withLine(t, editing("s/^\\* /- /")).save({ ".docs-stagedrc.json": { formatters } });
  assertLanded(t, other, other.stage({ "docs.t.md": template("* new") }).commit(), readme("- new"));
});

for (const [staged, draft] of [
  ["w * h", "w / h"],
  ["* a", "- a"],
  ["a\n  b", "a\nb"],
  ["a b", "ab"],
]) {
  test(`any other edit may be a draft: ${JSON.stringify(draft)}`, (t) => {
    const project = withLine(t, `${COMMAND} ${NAMES}`).stage({ "docs.t.md": template(staged) });
    project.write({ "docs.t.md": template(draft) });
    t.regex(assertUntouched(t, project, () => project.commit()).stderr, /--will-stage/);
  });
}

test("with --will-stage, a hook may reword them too", (t) => {
  const line = `sed -i s/teh/the/ docs.t.md; ${COMMAND} --will-stage docs.t.md && git add docs.t.md`;
  const project = withLine(t, line).stage({ "docs.t.md": template("teh new") });
  assertLanded(t, project, project.commit(), readme("the new"));
});
