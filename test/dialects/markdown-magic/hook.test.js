import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { CHECKOUT, repository } from "../../support/project.js";
import { entry, fence, v4 } from "./blocks.js";

const embedding = (code) => v4("CODE src=examples/basic.js", fence("js", code));
const EMBEDDED = { "README.md": embedding("one()"), "examples/basic.js": "one()\n" };

function commits(t, project) {
  const { code, output } = project.commit();
  t.is(code, 0, output);
  return output;
}

function isStopped(t, project, ...messages) {
  const { code, output } = project.commit();
  t.not(code, 0);
  for (const message of messages) t.regex(output, message);
}

test("staging only an embedded file refreshes the README, with what is staged", (t) => {
  const project = repository(t, EMBEDDED);
  for (const code of ["two()", "three()"]) {
    project.stage({ "examples/basic.js": `${code}\n` }).write({ "examples/basic.js": "draft()\n" });
    commits(t, project);
    t.is(project.committed("README.md"), embedding(code));
  }
});

test("a staged heading reaches the contents list, and an unstaged one does not", (t) => {
  const page = (list, rest) => `# Kite\n\n${v4("TOC", list)}\n## One\n${rest}`;
  const project = repository(t, { "README.md": page("- [One](#one)", "") });
  project.stage({ "README.md": page("- [One](#one)", "\n## Two\n") });
  project.edit("README.md", "## Two\n", "## Two\n\n## Draft\n");
  commits(t, project);
  const list = "- [One](#one)\n- [Two](#two)";
  t.is(project.committed("README.md"), page(list, "\n## Two\n"));
  t.is(project.read("README.md"), page(list, "\n## Two\n\n## Draft\n"));
});

test("a new file refreshes a tree, and an untracked one does not", (t) => {
  const page = (more) => v4("fileTree src=src format=list", `- **src/**\n  - a.js${more}`);
  const project = repository(t, { "README.md": page(""), "src/a.js": "" });
  commits(t, project.stage({ "src/b.js": "" }).write({ "src/draft.js": "" }));
  t.is(project.committed("README.md"), page("\n  - b.js"));
});

test("a chain of includes settles in one commit", (t) => {
  const outer = (code) => v4("FILE src=usage.md", fence("js", code));
  const project = repository(t, {
    ...EMBEDDED,
    "usage.md": embedding("one()"),
    "README.md": outer("one()"),
  });
  commits(t, project.stage({ "examples/basic.js": "two()\n" }));
  t.is(project.committed("usage.md"), embedding("two()"));
  t.is(project.committed("README.md"), outer("two()"));
});

test("removing an embedded file fails, naming the tag", (t) => {
  const project = repository(t, EMBEDDED);
  project.git("rm", "examples/basic.js");
  isStopped(t, project, /README.md:1:1.*examples\/basic.js/);
});

test("a range from the top that has slid stops the commit and gives the new one", (t) => {
  const page = v4("CODE src=a.js lines=1-2", fence("js", "a\nb"));
  const project = repository(t, { "README.md": page, "a.js": "a\nb\nc\n" });
  isStopped(t, project.stage({ "a.js": "new\na\nb\nc\n" }), /from lines=1-2 to lines=2-3/);
});

test("a hand edit stops the commit and names the source", (t) => {
  const project = repository(t, EMBEDDED).stage({ "README.md": embedding("  mine()") });
  isStopped(t, project, /examples\/basic.js:1/);
});

test("a body that a plugin sorts is meant to be edited", (t) => {
  const project = repository(t, {
    "md.config.js": `exports.transforms = { sort: (api) => api.content.split("\\n").sort().join("\\n") }`,
    "README.md": v4("sort", "b"),
  });
  commits(t, project.stage({ "README.md": v4("sort", "b\na") }));
  t.is(project.committed("README.md"), v4("sort", "a\nb"));
});

const FROM_SCRIPT = { ...EMBEDDED, "README.md": embedding("// from a script\none()") };

test("a block that we cannot account for is left alone, with a warning", (t) => {
  const project = repository(t, FROM_SCRIPT).stage({ "examples/basic.js": "two()\n" });
  t.regex(commits(t, project), /README.md:1:1[^]*dialects/);
  t.deepEqual(project.lastCommit(), ["examples/basic.js"]);
});

test("an entry under `dialects` puts us in charge of it", (t) => {
  const project = repository(t, { ...FROM_SCRIPT, ...entry(true) });
  commits(t, project.stage({ "examples/basic.js": "two()\n" }));
  t.is(project.committed("README.md"), embedding("two()"));
});

test("a Prettier that no config mentions explains a body, and formats the new one", (t) => {
  const project = repository(t, {
    ".gitignore": "node_modules\n",
    "README.md": v4("FILE src=part.txt", "* one\n\nEnd."),
    "part.txt": "* one\n\nEnd.\n",
  });
  fs.mkdirSync(project.path("node_modules"));
  const prettier = path.join("node_modules", "prettier");
  fs.symlinkSync(path.join(CHECKOUT, prettier), project.path(prettier), "junction");
  project.exec(process.execPath, [path.join(prettier, "bin", "prettier.cjs"), "-w", "README.md"]);
  const formatted = project.save().read("README.md");

  t.regex(commits(t, project.stage({ "part.txt": "* two\n\nEnd.\n" })), /prettier/i);
  t.is(project.committed("README.md"), formatted.replace("- one", "- two"));
});
