import test from "ava";
import { assertLanded, assertUntouched, consumer, readme, template } from "../../support/native.js";
import { repository } from "../../support/project.js";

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

test("what a generator's config imports is an input too", (t) => {
  const project = repository(t, {
    "docs-staged.config.mjs": `import word from "./lib/word.mjs";
      export default { generators: { install: async ({ read }) => word + (await read("end.txt")) } };`,
    "lib/word.mjs": 'export { default } from "./deeper.mjs";',
    "lib/deeper.mjs": 'export default "old";',
    "end.txt": "",
    "README.md": readme("old"),
  });
  project.stage({ "end.txt": "er" }).edit("lib/deeper.mjs", "old", "new");
  const { output } = assertUntouched(t, project, () => project.commit());
  t.regex(output, /unstaged edits in lib\/deeper\.mjs/);
  assertLanded(t, project, project.commit("--all"), readme("newer"));
  project.edit("lib/deeper.mjs", "new", "lat");
  assertLanded(t, project, project.commit("--all"), readme("later"));
});

test("a generator that reads nothing through us runs only for its declared inputs", (t) => {
  const project = repository(t, {
    "docs-staged.config.cjs": `const generate = () => (console.error("ran"), "old");
      module.exports = { generators: { install: { inputs: ["a.txt"], generate } } };`,
    "README.md": readme("old"),
  });
  t.like(project.stage({ "b.txt": "" }).commit(), { code: 0, output: "" });
  t.like(project.stage({ "a.txt": "" }).commit(), { code: 0, output: "ran\n" });
});

test("a staged script config blocks while the work tree has another", (t) => {
  const config = (file) => ({
    "docs-staged.config.mjs": `export default { data: { word: "${file}" } };`,
  });
  const project = repository(t, {
    ...config("old.txt"),
    "old.txt": "old",
    "new.txt": "new",
    "docs.t.md": template("{{ word }}"),
    "README.md": readme("old"),
  });
  project.stage(config("new.txt")).write(config("old.txt"));
  t.regex(
    assertUntouched(t, project, () => project.commit()).output,
    /unstaged edits in docs-staged/,
  );
});

test("an EJS include behind a command's data is an input", (t) => {
  const project = repository(t, {
    ".docs-stagedrc.json": {
      data: { v: { command: "cat v.json", format: "json", watch: ["v.json"] } },
    },
    "v.json": { list: [1] },
    "part.ejs": "old",
    "docs.t.ejs": template('<% if (v.list.length) { %><%- include("part") %><% } %>'),
    "README.md": readme("old"),
  });
  assertLanded(t, project, project.stage({ "part.ejs": "new" }).commit());
});

test("a setting that the config imports is config, and a type is not", (t) => {
  const project = repository(t, {
    "docs-staged.config.ts": `import type { Word } from "./app";
      import word from "./source.mjs";
      export default { data: { word: word as Word } };`,
    "app.ts": "export type Word = string;",
    "source.mjs": 'export default "old.txt";',
    "old.txt": "old",
    "new.txt": "new",
    "docs.t.md": template("{{ word }}"),
    "README.md": readme("old"),
  });
  project.stage({ "README.md": readme("old", "More.") }).edit("source.mjs", "old", "new");
  t.regex(assertUntouched(t, project, () => project.commit()).output, /edits in source\.mjs/);
  project.git("add", "source.mjs");
  t.is(project.write({ "app.ts": "// Draft." }).commit().code, 0);
  t.is(project.committed("README.md"), readme("new", "More."));
});

test("an EJS include that is never reached is no cycle", (t) => {
  const files = { "docs.t.ejs": template('<%# include("README.md") %>new'), "README.md": readme() };
  const project = repository(t);
  assertLanded(t, project, project.stage(files).commit());
});

for (const [kind, inputs] of [
  ["declared", '["in.txt"]'],
  ["undeclared", "undefined"],
]) {
  const importing = (t, files) =>
    repository(t, {
      "docs-staged.config.mjs": 'export default { generators: { word: () => "old" } };',
      "README.md": consumer("word", "old"),
      "in.txt": "",
      ...files,
    })
      .stage({
        "docs-staged.config.mjs": `import word from "./word.mjs";
          export default { inputs: ${inputs}, generators: { word: () => word } };`,
      })
      .write({ "word.mjs": 'export default "new";' });

  test(`an untracked file that the config imports stays out of the commit: ${kind} inputs`, (t) => {
    const project = importing(t);
    const { code, stderr } = project.run();
    t.is(code, 1);
    t.regex(stderr, /unstaged edits in word\.mjs/);
    t.is(project.git("show", ":README.md"), consumer("word", "old"));
    project.git("add", "word.mjs");
    t.is(project.run().code, 0);
    t.is(project.git("show", ":README.md"), consumer("word", "new"));
  });

  test(`a config may import build output that is ignored: ${kind} inputs`, (t) => {
    const project = importing(t, { ".gitignore": "word.mjs" });
    t.is(project.run().code, 0);
    t.is(project.git("show", ":README.md"), consumer("word", "new"));
  });
}

test("slow code with no known inputs is pointed out", (t) => {
  const project = repository(t, {
    ".docs-stagedrc.json": { data: { slow: { command: "sleep 1.1; echo old", format: "text" } } },
    "README.md": '<!-- {~v:"{{ slow | trim }}"} -->old<!-- {/v} -->\n',
  });
  const { code, stderr } = project.stage({ "notes.txt": "a" }).run();
  t.is(code, 0);
  t.regex(stderr, /runs on every commit, and took over a second/);
});
