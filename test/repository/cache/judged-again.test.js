// The graph may already know the very changes that a commit makes.
import test from "ava";
import { assertLanded, BASIC, template } from "../../support/native.js";
import { repository } from "../../support/project.js";

const WITH_DATA = {
  ...BASIC,
  ".docs-stagedrc.json": { data: { word: "old.txt" } },
  "docs.t.md": template("{{ word }}"),
  "old.txt": "old",
  "new.txt": "new",
};

test("a staged config is judged alike on a second try", (t) => {
  const project = repository(t, WITH_DATA).edit(".docs-stagedrc.json", "old", "new");
  project.git("add", "--all");
  t.is(project.run("--mode=block").code, 1);
  assertLanded(t, project, project.commit());
});

test("a provider whose removal is taken back into the index is missed again", (t) => {
  const project = repository(t, BASIC).save({ "docs.t.md": null });
  t.is(project.stage({ "notes.txt": "warm the cache" }).commit().code, 0);
  project.git("reset", "--soft", "HEAD~2");
  t.regex(project.run().stderr, /removes the provider/);
});

test("nothing is remembered of a project whose shared config was not installed", (t) => {
  const project = repository(t, {
    ".gitignore": "node_modules\n",
    "package.json": { mdat: "shared", description: "Old." },
    "readme.md": "<!-- description -->\n\n**Old.**\n\n<!-- /description -->\n",
  });
  t.is(project.stage({ "notes.txt": "warm the cache" }).commit().code, 0);
  project.write({ "node_modules/shared/index.js": "module.exports = {};" });
  t.is(project.edit("package.json", "Old", "New").commit("--all").code, 0);
  t.regex(project.committed("readme.md"), /New\./);
});
