import fs from "node:fs";
import test from "ava";
import { assertLanded, BASIC, consumer, readme, template } from "../../support/native.js";
import { repository } from "../../support/project.js";

test("a link to a consumer stays a link", (t) => {
  const project = repository(t, BASIC);
  fs.symlinkSync("README.md", project.path("CLAUDE.md"));
  assertLanded(
    t,
    project,
    project
      .save()
      .stage({ "docs.t.md": template("new") })
      .commit(),
  );
  t.is(fs.readlinkSync(project.path("CLAUDE.md")), "README.md");
  t.deepEqual(project.lastCommit(), ["README.md", "docs.t.md"]);
});

test("a file that is read through a link refreshes its reader", (t) => {
  const project = repository(t, {
    "real/a.txt": "old",
    "README.md": consumer('file:"link/a.txt"', "old"),
  });
  fs.symlinkSync("real", project.path("link"));
  project.save().stage({ "notes.txt": "warm the cache" }).commit();
  assertLanded(
    t,
    project,
    project.stage({ "real/a.txt": "new" }).commit(),
    consumer('file:"link/a.txt"', "new"),
  );
});

test("the executable bit and the other permissions stay", (t) => {
  const project = repository(t, BASIC);
  fs.chmodSync(project.path("README.md"), 0o750);
  assertLanded(
    t,
    project,
    project
      .save()
      .stage({ "docs.t.md": template("new") })
      .commit(),
  );
  t.regex(project.git("ls-tree", "HEAD", "README.md"), /^100755/);
  t.is(fs.statSync(project.path("README.md")).mode & 0o777, 0o750);
});

test("an entry that is assumed unchanged keeps its flag and its local edit", (t) => {
  const project = repository(t, BASIC);
  project.git("update-index", "--assume-unchanged", "README.md");
  project.write({ "README.md": readme("old", "Local.") });
  t.is(project.stage({ "docs.t.md": template("new") }).commit().code, 0);
  t.is(project.committed("README.md"), readme("new"));
  t.is(project.read("README.md"), readme("new", "Local."));
  t.is(project.git("ls-files", "-v", "README.md"), "h README.md\n");
});
