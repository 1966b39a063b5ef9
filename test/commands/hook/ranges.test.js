// A range means the lines that its block shows, however they came to move.
import fs from "node:fs";
import test from "ava";
import { assertUntouched, consumer } from "../../support/native.js";
import { CLI, repository } from "../../support/project.js";

const CODE = "fill();\nplug();\nboil();\npour();\nrinse();\n";
const PAGES = {
  native: consumer('code:"a.js#L3-L4"'),
  "markdown-magic": "<!-- doc-gen CODE src=a.js lines=3-4 -->\n<!-- end-doc-gen -->\n",
  embedme: "<!-- embedme a.js#L3-L4 -->\n```js\n```\n",
};
const ON = { ".docs-stagedrc.json": { dialects: { "markdown-magic": true, embedme: true } } };

const slide = (project) => project.edit("a.js", "fill();\n", "fill();\nwait();\n");
const forget = (project) => fs.rmSync(project.path(".git/docs-staged"), { recursive: true });

function filled(t, page = PAGES.native) {
  const project = repository(t, { ...ON, "a.js": CODE });
  project.write({ "README.md": page }).run("update");
  return project;
}

function assertShown(t, project, numbers = /4-L?5/, page = "README.md") {
  project.git("add", "--all");
  const { code, output } = project.commit();
  t.is(code, 0, output);
  t.regex(project.committed(page), numbers);
  t.regex(project.committed(page), /```js\nboil\(\);\n(?:.*\n)?pour\(\);\n```/);
  t.is(project.run("check").code, 0);
}

/** On a branch with the page, while main has moved the lines. */
function onSide(t, page) {
  const project = filled(t, page);
  project.git("checkout", "--quiet", "-b", "side");
  project.save().git("checkout", "--quiet", "main");
  forget(slide(project).save());
  return project;
}

for (const [dialect, page] of Object.entries(PAGES)) {
  test(`update follows the lines, and check says so: ${dialect}`, (t) => {
    const project = slide(filled(t, page).save());
    forget(project);
    t.regex(project.run("check").stderr, /have moved in a\.js, from \S*3-L?4 to \S*4-L?5/);
    t.is(project.run("update").code, 0);
    assertShown(t, project);
  });

  test(`a squash follows them: ${dialect}`, (t) => {
    const project = onSide(t, page);
    project.git("merge", "--squash", "side");
    assertShown(t, project);
  });

  test(`so does the first commit after a rebase: ${dialect}`, (t) => {
    const project = onSide(t, page);
    project.git("rebase", "main", "side");
    project.git("reflog", "expire", "--expire=now", "--all");
    assertShown(t, project.edit("a.js", "boil();\n", "boil();\nsteep();\n"), /4-L?6/);
  });
}

test("a copied page, and a tag that is edited elsewhere, follow too", (t) => {
  const project = slide(filled(t).save());
  forget(project);
  project.write({ "copy.md": project.read("README.md") }).edit("README.md", '"}', '":"js"}');
  assertShown(t, project, /L4-L5":"js"/);
  t.regex(project.committed("copy.md"), /L4-L5/);
});

test("a block that no commit holds follows from what update wrote", (t) => {
  const project = filled(t).edit("a.js", "plug();\n", "");
  project.write({ "README.md": consumer('code:"a.js#L2-L3"') });
  project.run("update");
  slide(project).edit("a.js", "boil();\n", "boil();\nsteep();\n").run("update");
  assertShown(t, slide(project), /L4-L6/);
});

test("typed numbers win, even ones that the block once had", (t) => {
  const project = filled(t).save();
  assertShown(t, slide(project));
  t.is(project.edit("README.md", "L4-L5", "L3-L4").commit("--all").code, 0);
  t.regex(project.committed("README.md"), /L3-L4[^]*plug\(\);\nboil/);
});

test("an emptied block keeps its numbers under update", (t) => {
  const project = slide(filled(t).save()).write({ "README.md": PAGES.native });
  project.run("update");
  t.is(project.commit("--all").code, 0);
  t.regex(project.committed("README.md"), /L3-L4[^]*plug\(\);\nboil/);
});

test("lines in doubt stop the hook, and update warns and takes the tag as it stands", (t) => {
  const project = filled(t, consumer('code:"a.js#L1-L2"')).save();
  project.stage({ "a.js": `wait();\n${CODE}` });
  t.regex(assertUntouched(t, project, () => project.commit()).stderr, /blocked: .*#L2-L3/);
  t.regex(project.run("update").stderr, /warning: .*from #L1-L2 to #L2-L3/);
  t.is(project.commit("--all").code, 0);
  t.regex(project.committed("README.md"), /L1-L2[^]*wait/);
});

test("a push is shown the tag that follows", (t) => {
  const project = onSide(t);
  project.git("rebase", "main", "side");
  const input = `side ${project.git("rev-parse", "HEAD").trim()} side ${"0".repeat(40)}\n`;
  const { code, stdout } = project.exec(process.execPath, [CLI, "check", "--pushed"], { input });
  t.is(code, 1);
  t.regex(stdout, /^\+.*L4-L5/m);
});
