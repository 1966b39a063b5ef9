import fs from "node:fs";
import test from "ava";
import { assertLanded, assertUntouched, BASIC, readme, template } from "../../support/native.js";
import { COMMAND, repository } from "../../support/project.js";

const FILES = { ...BASIC, "docs/guide.md": readme("old") };

function leftovers(project) {
  return fs
    .readdirSync(project.root, { recursive: true })
    .filter((name) => /\.lock$|\.tmp$/.test(name));
}

/** Puts a script in front of git that acts when the index is about to be changed. */
function whenIndexIsUpdated(project, action) {
  const git = project.exec("sh", ["-c", "command -v git"]).stdout.trim();
  project.write({
    "../bin/git": `#!/bin/sh\ncase "$*" in *--index-info) ${action};; esac\nexec ${git} "$@"\n`,
  });
  return project.withEnv({ PATH: `${project.path("../bin")}:${project.env.PATH}` });
}

for (const [name, action] of [
  ["SIGTERM to us alone", "kill -TERM $PPID"],
  ["Ctrl-C, which git gets too", "kill -INT $PPID $$"],
]) {
  test(`${name}: nothing is left half done, and the next run completes the job`, (t) => {
    const project = repository(t, FILES).stage({ "docs.t.md": template("new") });
    t.truthy(whenIndexIsUpdated(project, action).run().signal);
    t.deepEqual(leftovers(project), []);
    const versions = ["README.md", "docs/guide.md"].flatMap((file) => [
      project.read(file),
      project.staged(file),
    ]);
    t.is(new Set(versions).size, 1);
    assertLanded(t, project, project.commit());
  });
}

test("a write that fails half-way leaves everything as it was", (t) => {
  const long = "A line of prose.\n".repeat(4000);
  const project = repository(t, { ...FILES, "docs/guide.md": readme("old") });
  // Only the work-tree copy of the second file is over the limit on file size.
  project.stage({ "docs.t.md": template("new") }).write({ "docs/guide.md": readme("old", long) });
  const limited = () => project.exec("sh", ["-c", `trap '' XFSZ; ulimit -f 32; exec ${COMMAND}`]);
  const { code, stderr } = assertUntouched(t, project, limited);
  t.is(code, 2);
  t.regex(stderr, /cannot write docs\/guide\.md/);
  t.deepEqual(leftovers(project), []);
  t.is(project.commit().code, 0);
  t.is(project.read("docs/guide.md"), readme("new", long));
});

test("a file that is saved while we work keeps what was typed", (t) => {
  const project = repository(t, FILES).stage({ "docs.t.md": template("new") });
  const saveOnce = "[ -e ../saved ] || { touch ../saved; echo Typed. >> docs/guide.md; }";
  t.is(whenIndexIsUpdated(project, saveOnce).run().code, 0);
  t.is(project.read("docs/guide.md"), `${readme("new")}Typed.\n`);
  t.is(project.staged("docs/guide.md"), readme("new"));
  t.is(project.read("README.md"), readme("new"));
});

test("the next run sweeps up what a killed one has left", (t) => {
  const project = repository(t, FILES).stage({ "docs.t.md": template("new") });
  const git = project.exec("sh", ["-c", "command -v git"]).stdout.trim();
  project.write({
    "../bin/git": `#!/bin/sh\ncase "$*" in *hash-object*) kill -KILL $PPID;; esac\nexec ${git} "$@"\n`,
  });
  const temporaries = () => leftovers(project).filter((name) => name.endsWith(".tmp"));
  t.is(
    project.withEnv({ PATH: `${project.path("../bin")}:${project.env.PATH}` }).run().signal,
    "SIGKILL",
  );
  t.notDeepEqual(temporaries(), []);
  project.run("check");
  t.deepEqual(temporaries(), []);
});
