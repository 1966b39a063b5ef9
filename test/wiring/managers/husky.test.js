import test from "ava";
import { diverged, inSync } from "../../support/branches.js";
import { assertLanded, BASIC, readme, template } from "../../support/native.js";
import { CLI, repository } from "../../support/project.js";
import { HUSKY, install } from "../../support/tools.js";

function wired(t, project, files = {}) {
  install(project, { "docs-staged": CLI, husky: HUSKY });
  project.write({
    "package.json": { devDependencies: { husky: "^9" } },
    ".git/hooks/pre-commit": null,
    ...files,
  });
  t.regex(project.run("init").stdout, /Using husky/);
  return project.save();
}

test("after init, a commit gets its fix", (t) => {
  const project = wired(t, repository(t, BASIC));
  assertLanded(t, project, project.stage({ "docs.t.md": template("new") }).commit());
  t.like(project.stage({ "notes.txt": "" }).commit(), { code: 0, output: "" });
});

test("our line comes after those that were there", (t) => {
  const project = wired(t, repository(t, BASIC), {
    ".husky/pre-commit": "# Ours.\nsed -i s/teh/new/ docs.t.md; git add docs.t.md",
  });
  assertLanded(t, project, project.stage({ "docs.t.md": template("teh") }).commit());
  t.regex(project.read(".husky/pre-commit"), /^# Ours\.\nsed/);
});

test("init says when other clones would get no hook", (t) => {
  const warning = (scripts) =>
    install(repository(t, BASIC), { "docs-staged": CLI, husky: HUSKY })
      .write({
        ".git/hooks/pre-commit": null,
        "package.json": { scripts, devDependencies: { husky: "^9" } },
      })
      .run("init").stderr;
  t.regex(warning({}), /Add "prepare": "husky"/);
  t.is(warning({ prepare: "husky" }), "");
});

test("a merge is stopped with its fix staged", (t) => {
  const project = wired(t, diverged(t, inSync("new"), { "topic.md": readme("old") }));
  t.regex(project.exec("git", ["merge", "--no-edit", "topic"]).output, /Run `git commit`/);
  assertLanded(t, project, project.commit(), readme("new"), "topic.md");
});
