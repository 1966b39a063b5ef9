import test from "ava";
import { diverged, inSync } from "../../support/branches.js";
import { assertLanded, readme, template } from "../../support/native.js";
import { COMMAND } from "../../support/project.js";

test("pre-merge-commit stages the fix and stops, and git commit completes the merge", (t) => {
  const project = diverged(t, inSync("new"), { "topic.md": readme("old") }).hook(
    COMMAND,
    "pre-merge-commit",
  );
  const merge = project.exec("git", ["merge", "--no-edit", "topic"]);
  t.not(merge.code, 0);
  t.regex(merge.output, /Run `git commit` to complete the merge/);
  assertLanded(t, project, project.commit(), readme("new"), "topic.md");
  t.is(project.git("show", "--no-patch", "--format=%P").trim().split(" ").length, 2);
});

test("the stopped merge can be aborted instead", (t) => {
  const project = diverged(t, inSync("new"), { "topic.md": readme("old") });
  project.hook(COMMAND, "pre-merge-commit").exec("git", ["merge", "--no-edit", "topic"]);
  project.git("merge", "--abort");
  t.false(project.exists("topic.md"));
});

test("a merge that leaves nothing stale goes through", (t) => {
  const project = diverged(t, { "notes.txt": "main" }, inSync("new")).hook(
    COMMAND,
    "pre-merge-commit",
  );
  assertLanded(t, project, project.exec("git", ["merge", "--no-edit", "topic"]));
});

const CONCLUSIONS = {
  merge: ["merge", "topic"],
  squash: ["merge", "--squash", "topic"],
  "cherry-pick": ["cherry-pick", "topic"],
  rebase: ["rebase", "topic"],
  revert: ["revert", "--no-edit", "HEAD~"],
};
for (const [name, args] of Object.entries(CONCLUSIONS)) {
  test(`a conflict in a block is rendered afresh when a ${name} is concluded`, (t) => {
    const project = diverged(t, inSync("ours"), inSync("theirs"));
    if (name === "revert") project.save(inSync("later"));
    t.not(project.exec("git", args).code, 0);
    t.regex(project.read("README.md"), /<<<<<<</);
    t.regex(project.run().stderr, /error: .* has a conflict/);
    const result = project.write({ "docs.t.md": template("new") }).commit("--all");
    assertLanded(t, project, result);
    t.regex(result.output, /git show/);
  });
}
