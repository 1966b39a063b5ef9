// The hook finds files by reading git's trees itself, so it must read them as git does.
import test from "ava";
import {
  assertLanded,
  assertUntouched,
  BASIC,
  consumer,
  readme,
  template,
} from "../../support/native.js";
import { repository } from "../../support/project.js";

const warm = (t, files, ...initArgs) => {
  const project = repository(t, files, ...initArgs);
  t.is(project.stage({ "notes.txt": "warm the cache" }).commit().code, 0);
  return project;
};

for (const format of ["sha1", "sha256"]) {
  test(`consumers that came without the hook are found, whatever their names: ${format}`, (t) => {
    const project = warm(t, { ...BASIC, swapped: "a file" }, `--object-format=${format}`);
    const paths = ["swapped/a.md", "a b/100644 c.md", "é/日本/😀.md", "new\nline/a.md"];
    project.write({ swapped: null });
    project.save(Object.fromEntries(paths.map((path) => [path, readme("old")])));
    assertLanded(t, project, project.stage({ "docs.t.md": template("new") }).commit());
    for (const path of paths) t.is(project.committed(path), readme("new"));
  });
}

test("a folder that has become a file is no longer read", (t) => {
  const project = warm(t, {
    ...BASIC,
    "parts/a.txt": "a",
    "b.md": consumer('file:"parts/a.txt"', "a"),
  });
  const { code, stderr } = project.write({ parts: null }).stage({ parts: "a file" }).commit();
  t.is(code, 1);
  t.regex(stderr, /b\.md:1:1.*parts\/a\.txt/);
});

test("a mode that only early git wrote is read as a plain file", (t) => {
  const project = repository(t, BASIC);
  const input = project.git("ls-tree", "HEAD").replaceAll("100644", "100664");
  const tree = project.exec("git", ["mktree"], { input }).stdout.trim();
  project.git("update-ref", "HEAD", project.git("commit-tree", "-m", "early", tree).trim());
  t.true(project.git("cat-file", "tree", "HEAD").startsWith("100664 "));
  assertLanded(t, project, project.stage({ "docs.t.md": template("new") }).commit());
  t.regex(project.git("ls-files", "--stage", "README.md"), /^100644/);
});

for (const name of ["far", "far/a.md"]) {
  test(`an object that git has lost is an error, and hides no consumer: ${name}`, (t) => {
    const project = warm(t, { ...BASIC, "far/a.md": readme("old", "Far.") });
    const oid = project.git("rev-parse", `HEAD:${name}`).trim();
    const file = `.git/objects/${oid.slice(0, 2)}/${oid.slice(2)}`;
    const bytes = project.bytes(file);
    project.stage({ "docs.t.md": template("new") }).write({ [file]: null });
    const { code, stderr } = assertUntouched(t, project, () => project.run());
    t.is(code, 2);
    t.regex(stderr, new RegExp(oid));
    assertLanded(t, project, project.write({ [file]: bytes }).commit());
    t.is(project.committed("far/a.md"), readme("new", "Far."));
  });
}

test("with a cache, a fix lists neither the index nor a commit", (t) => {
  const project = warm(t, BASIC).stage({ "docs.t.md": template("new") });
  t.is(project.withEnv({ GIT_TRACE: project.path("../trace") }).run().code, 0);
  t.deepEqual(project.read("../trace").match(/git (?:ls-|grep).*/g), [
    "git ls-files --stage -v -z -- ':(literal)README.md'",
  ]);
});
