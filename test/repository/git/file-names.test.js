import test from "ava";
import { BASIC, readme, template } from "../../support/native.js";
import { repository } from "../../support/project.js";

const NAMES = [
  "a b.md",
  `q"uo'te.md`,
  "*.md",
  "[x].md",
  ":(top).md",
  "-n.md",
  "día 日本 😀.md",
  "\uFB01.md",
  "$(touch x).md",
  "new\nline.md",
  "back\\slash.md",
];
const each = (text) => Object.fromEntries(NAMES.map((name) => [name, readme(text)]));

test("odd names are fixed, and never taken for patterns or options", (t) => {
  const project = repository(t, { ...BASIC, ...each("old"), "x.md": "plain\n" });
  project.write({ "x.md": "draft\n" }).stage({ "docs.t.md": template("new") });
  t.is(project.commit().code, 0);
  for (const name of NAMES) {
    t.is(project.committed(name), readme("new"));
    t.is(project.read(name), readme("new"));
  }
  t.is(project.status(), " M x.md\n");
});

test("they can be named on the command line", (t) => {
  const project = repository(t, { ...BASIC, ...each("drifted") });
  t.is(project.withEnv({ GIT_INDEX_FILE: ".git/index" }).run("--", ...NAMES).code, 0);
  for (const name of NAMES) t.is(project.staged(name), readme("old"));
});

test("git applies the patch for them", (t) => {
  const project = repository(t, { ...BASIC, ...each("drifted") });
  t.is(project.exec("git", ["apply"], { input: project.run("check").bytes }).code, 0);
  for (const name of NAMES) t.is(project.read(name), readme("old"));
});
