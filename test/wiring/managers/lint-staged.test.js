import fs from "node:fs";
import test from "ava";
import { assertLanded, assertUntouched, BASIC, readme, template } from "../../support/native.js";
import { CLI, COMMAND, repository } from "../../support/project.js";
import { install, LINT_STAGED, needing } from "../../support/tools.js";

const LONGER = "new\n\nand longer";

for (const [version, command] of Object.entries(LINT_STAGED)) {
  const testWith = needing(`lint-staged ${version}`, ...command);
  const line = command.map((word) => `"${word}"`).join(" ");
  const asTask = (t, tasks = [COMMAND]) =>
    repository(t, { ...BASIC, ".lintstagedrc.json": { "*": tasks } }).hook(line);
  const afterIt = (t) => asTask(t, ["true"]).hook(`${line} && ${COMMAND}`);
  const partlyStaged = (project) =>
    project
      .stage({ "docs.t.md": template(LONGER), "README.md": readme("old", "Staged.") })
      .write({ "README.md": readme("old", "Staged.\nDraft.") });
  const assertDraftKept = (t, project) => {
    t.is(project.committed("README.md"), readme(LONGER, "Staged."));
    t.is(project.read("README.md"), readme(LONGER, "Staged.\nDraft."));
    t.is(project.status(), " M README.md\n");
  };

  for (const args of [[], ["--all"], ["docs.t.md"]]) {
    testWith(`${version}, task: a consumer that was not passed is staged (commit ${args})`, (t) => {
      const project = asTask(t).stage({ "docs.t.md": template("new") });
      assertLanded(t, project, project.commit(...args));
    });
  }

  testWith(`${version}, task: an earlier task's edits are seen`, (t) => {
    const project = asTask(t, ["sed -i s/teh/the/", COMMAND]);
    project.stage({ "docs.t.md": template("teh new"), "README.md": readme("old", "teh end") });
    assertLanded(t, project, project.commit(), readme("the new", "the end"));
  });

  testWith(`${version}, task: a partly staged provider keeps its draft`, (t) => {
    const project = asTask(t).stage({ "docs.t.md": template("new") });
    t.is(project.write({ "docs.t.md": template("draft") }).commit().code, 0);
    t.is(project.committed("README.md"), readme("new"));
    t.is(project.read("docs.t.md"), template("draft"));
  });

  testWith(`${version}, task: a deletion, which is never passed, is seen`, (t) => {
    const project = asTask(t).stage({ "docs.t.md": null, "notes.txt": "more" });
    t.regex(assertUntouched(t, project, () => project.commit()).output, /removes the provider/);
  });

  testWith(`${version}, task: a partly staged consumer blocks, and a run by hand mends it`, (t) => {
    const project = partlyStaged(asTask(t));
    t.regex(
      assertUntouched(t, project, () => project.commit()).output,
      /Run `docs-staged` by hand/,
    );
    t.is(project.run().code, 0);
    t.is(project.commit().code, 0);
    assertDraftKept(t, project);
  });

  testWith(`${version}, task: a consumer with only unstaged edits blocks`, (t) => {
    const project = asTask(t).stage({ "docs.t.md": template("new") });
    project.write({ "README.md": readme("old", "Draft.") });
    t.regex(
      assertUntouched(t, project, () => project.commit()).output,
      /Run `docs-staged` by hand/,
    );
    project.run();
    t.is(project.commit().code, 0);
    t.is(project.committed("README.md"), readme("new"));
    t.is(project.read("README.md"), readme("new", "Draft."));
  });

  testWith(`${version}, a task with no file names: a consumer's draft stays out`, (t) => {
    const config = `export default { "*": () => ${JSON.stringify(COMMAND)} };`;
    const project = repository(t, { ...BASIC, ".lintstagedrc.mjs": config }).hook(line);
    project.stage({ "docs.t.md": template("new") }).write({ "README.md": readme("old", "Draft.") });
    t.regex(assertUntouched(t, project, () => project.commit()).output, /by hand/);
    project.git("checkout", "README.md");
    assertLanded(t, project, project.commit());
  });

  testWith(`${version}, own line: a consumer's draft stays out, and stops nothing`, (t) => {
    const project = afterIt(t).stage({ "docs.t.md": template("new") });
    t.is(project.write({ "README.md": readme("old", "Draft.") }).commit().code, 0);
    t.is(project.committed("README.md"), readme("new"));
  });

  testWith(`${version}, own line: a partly staged consumer is simply fixed`, (t) => {
    const project = partlyStaged(afterIt(t));
    t.is(project.commit().code, 0);
    assertDraftKept(t, project);
  });

  testWith(`${version}, own line: a commit that only deletes is seen`, (t) => {
    const project = afterIt(t).stage({ "docs.t.md": null });
    t.regex(project.commit().output, /removes the provider/);
  });
}

test("a patch left by an earlier crash does not block", (t) => {
  const project = repository(t, BASIC).write({ "README.md": readme("old", "Lost draft.") });
  const patch = ".git/lint-staged_unstaged.patch";
  project.write({ [patch]: project.git("diff", "--unified=0") }).git("checkout", "README.md");
  const aMinuteAgo = Date.now() / 1000 - 60;
  fs.utimesSync(project.path(patch), aMinuteAgo, aMinuteAgo);
  assertLanded(t, project, project.stage({ "docs.t.md": template("new") }).commit());
  t.true(project.exists(patch));
});

test("16 with --no-stash: a block says where the hidden lines are", (t) => {
  const project = repository(t, { ...BASIC, ".lintstagedrc.json": { "*": "docs-staged" } });
  install(project, { "docs-staged": CLI }).hook(`${LINT_STAGED[16].join(" ")} --no-stash`);
  project.stage({ "docs.t.md": template("new"), "README.md": readme("old", "Staged.") });
  const draft = readme("old", "Staged.\nDraft.");
  const { code, output } = project.write({ "README.md": draft }).commit();
  t.is(code, 1);
  project.exec("sh", ["-c", /git apply .*/.exec(output)[0]]);
  t.is(project.read("README.md"), draft);
});
