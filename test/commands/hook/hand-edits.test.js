import test from "ava";
import {
  assertLanded,
  assertUntouched,
  BASIC,
  consumer,
  provider,
  readme,
  template,
} from "../../support/native.js";
import { repository, withPrettier } from "../../support/project.js";

test("a hand edit blocks, is shown, and the provider's place is named", (t) => {
  const project = repository(t, BASIC).stage({ "README.md": readme("my words") });
  const { code, stderr } = assertUntouched(t, project, () => project.run());
  t.is(code, 1);
  t.regex(stderr, /^README\.md:3:1: blocked: .*edited by hand/);
  t.regex(stderr, /\+my words/);
  t.regex(
    stderr,
    /at docs\.t\.md:3 instead, and stage it: `docs-staged keep` .* update` discards it/,
  );
});

test("a block keeps its identity across a rename and a change of options", (t) => {
  const project = repository(t, BASIC);
  project.git("mv", "README.md", "GUIDE.md");
  project.stage({ "GUIDE.md": readme("my words").replace("{=install}", "{=install|trimEnd}") });
  t.regex(project.run().stderr, /GUIDE\.md:3:1: blocked/);
});

test("the body of a new block is replaced, and the staged file can be had back", (t) => {
  const project = repository(t, BASIC);
  const typed = consumer("install", "to do") + readme("old");
  const result = project.stage({ "README.md": typed }).commit();
  assertLanded(t, project, result, consumer("install", "old") + readme("old"));
  t.is(project.git("show", /git show (\w+)/.exec(result.output)[1]), typed);
});

for (const [what, body] of [
  ["an emptied body", undefined],
  ["a change of white space", " old \n"],
  ["the fresh render", "new"],
]) {
  test(`${what} is no hand edit`, (t) => {
    const project = repository(t, BASIC);
    project.stage({ "docs.t.md": template("new"), "README.md": readme(body) });
    assertLanded(t, project, project.commit());
  });
}

for (const args of [["update"], []]) {
  test(`a body that ${args[0] ?? "the hook"} wrote earlier is no hand edit`, (t) => {
    const project = repository(t, BASIC).stage({ "docs.t.md": template("interim") });
    project.run(...args);
    project.write({ "docs.t.md": template("new") });
    const result = project.commit("--all");
    assertLanded(t, project, result);
    t.notRegex(result.output, /git show/);
  });
}

test("a work-tree body that differs from the staged one is never overwritten", (t) => {
  const project = repository(t, BASIC).write({ "README.md": readme("my draft") });
  const { code, output } = project.stage({ "docs.t.md": template("new") }).commit();
  t.is(code, 0);
  t.is(project.committed("README.md"), readme("new"));
  t.is(project.read("README.md"), readme("my draft"));
  t.regex(output, /warning: this block has unstaged edits/);
});

test("Prettier's rewrite is no hand edit, even when the config does not name it", (t) => {
  const files = { "docs.t.md": template("* *old*"), "README.md": readme("* *old*") };
  const project = withPrettier(repository(t, { ...files, ".gitignore": "node_modules\n" }));
  project.stage({ "docs.t.md": template("* *new*"), "README.md": readme("- _old_") });
  const result = project.commit();
  assertLanded(t, project, result, readme("- _new_"));
  t.regex(result.output, /"prettier": true/);
  t.is(project.stage({ "README.md": readme("- _mine_") }).run().code, 1);
});

test("an edit to one of two like blocks is still seen", (t) => {
  const two = (first) => consumer("a", first) + consumer("a", "x");
  const project = repository(t, { "docs.t.md": provider("a", "x"), "README.md": two("x") });
  t.regex(project.stage({ "README.md": two("mine") }).run().stderr, /^README\.md:1:1: blocked/);
});
