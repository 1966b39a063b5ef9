import test from "ava";
import { assertLanded, assertUntouched, consumer, readme, template } from "../support/native.js";
import { repository } from "../support/project.js";

function withCommand(t, watch, command = "echo run >> ../runs; printf %s $(cat value.txt)") {
  return repository(t, {
    ".docs-stagedrc.json": { data: { value: { command, watch } } },
    "value.txt": "old",
    "docs.t.md": template("{{ value }}"),
    "README.md": readme("old"),
    "notes.txt": "",
  });
}

test("a command with declared inputs runs only when one is staged", (t) => {
  const project = withCommand(t, ["*.md.in", "value.*"]);
  t.like(project.stage({ "notes.txt": "a" }).commit(), { code: 0, output: "" });
  t.false(project.exists("../runs"));
  assertLanded(t, project, project.stage({ "value.txt": "new" }).commit());
  t.is(project.read("../runs"), "run\n");
});

test("a declared input with unstaged edits blocks", (t) => {
  const project = withCommand(t, ["value.txt"]).stage({ "value.txt": "new" });
  project.write({ "value.txt": "draft" });
  const { code, output } = assertUntouched(t, project, () => project.run());
  t.is(code, 1);
  t.regex(output, /unstaged edits in value\.txt/);
});

for (const flag of ["--assume-unchanged", "--skip-worktree"]) {
  test(`so does one that git was told to overlook: ${flag}`, (t) => {
    const project = withCommand(t, ["value.txt"]).stage({ "value.txt": "new" });
    project.git("update-index", flag, "value.txt");
    t.is(project.run("--mode=block").stdout.match(/^\+new$/gm).length, 1);
    project.write({ "value.txt": "local" });
    const { output } = assertUntouched(t, project, () => project.run());
    t.regex(output, /unstaged edits in value\.txt/);
  });
}

test("a command with no declared inputs runs on every commit", (t) => {
  const project = withCommand(t);
  project.stage({ "notes.txt": "a" }).commit();
  assertLanded(t, project, project.stage({ "value.txt": "new" }).commit());
  t.is(project.read("../runs"), "run\nrun\n");
});

test("its changed result is only a warning while anything is unstaged", (t) => {
  const project = withCommand(t).write({ "value.txt": "draft" });
  const { code, output } = project.stage({ "notes.txt": "a" }).commit();
  t.is(code, 0);
  t.regex(output, /warning: .*could have read unstaged edits/);
  t.is(project.committed("README.md"), readme("old"));
  t.is(project.read("README.md"), readme("old"));
});

test("its failure does not stop a commit that has no bearing on it", (t) => {
  const project = withCommand(t, undefined, "exit 3");
  t.is(project.stage({ "notes.txt": "a" }).commit().code, 0);
  t.is(project.stage({ "README.md": readme("old", "More.") }).run().code, 2);
});

test("a command that runs git elsewhere does not get the commit's index", (t) => {
  const elsewhere =
    "git init -q ../other && cd ../other && touch stray && git add stray; printf new";
  const project = withCommand(t, ["value.txt"], elsewhere).write({ "value.txt": "changed" });
  assertLanded(t, project, project.commit("--all"));
  t.deepEqual(project.lastCommit(), ["README.md", "value.txt"]);
});

const CONFIG =
  'export default { generators: { up: async ({ read }) => (await read("a.txt")).toUpperCase() } };\n';
const GENERATED = {
  "docs-staged.config.mjs": CONFIG,
  "a.txt": "old",
  "README.md": consumer("up", "OLD"),
};

test("a generator that reads through its context gets the staged text", (t) => {
  const project = repository(t, GENERATED).stage({ "a.txt": "new" }).write({ "a.txt": "draft" });
  t.is(project.commit().code, 0);
  t.is(project.committed("README.md"), consumer("up", "NEW"));
});

test("a script config with unstaged edits blocks a fix", (t) => {
  const project = repository(t, GENERATED).stage({ "a.txt": "new" });
  project.edit("docs-staged.config.mjs", ".toUpperCase()", ' + "draft"');
  const { code, output } = assertUntouched(t, project, () => project.run());
  t.is(code, 1);
  t.regex(output, /unstaged edits in docs-staged\.config\.mjs/);
});

test("a config that is data is read from the index", (t) => {
  const project = repository(t, {
    "mdt.toml": "",
    "docs.t.md": template("old"),
    "README.md": readme("old"),
  });
  project.stage({ "docs.t.md": template("new") }).write({ "mdt.toml": "not toml" });
  t.is(project.commit().code, 0);
  t.is(project.committed("README.md"), readme("new"));
});
