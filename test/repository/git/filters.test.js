import test from "ava";
import { BASIC, consumer, readme, template } from "../../support/native.js";
import { repository } from "../../support/project.js";

function checkedOut(t, files, config) {
  const project = repository(t, files);
  for (const [key, value] of Object.entries(config)) project.git("config", key, value);
  project.write({ "README.md": null }).git("checkout", "README.md");
  return project;
}

test("core.autocrlf: the blob keeps LF, and the file CRLF", (t) => {
  const project = checkedOut(t, BASIC, { "core.autocrlf": "true" });
  t.is(project.stage({ "docs.t.md": template("new\nlines") }).commit().code, 0);
  t.is(project.committed("README.md"), readme("new\nlines"));
  t.is(project.read("README.md"), readme("new\nlines").replaceAll("\n", "\r\n"));
  t.is(project.status(), "");
});

test("a smudge filter that changes the block's text", (t) => {
  const files = { ...BASIC, ".gitattributes": "README.md filter=shout\n" };
  const project = checkedOut(t, files, {
    "filter.shout.smudge": "sed s/^old/OLD/\\;s/^new/NEW/",
    "filter.shout.clean": "sed s/^OLD/old/\\;s/^NEW/new/",
  });
  t.is(project.stage({ "docs.t.md": template("new") }).commit().code, 0);
  t.is(project.committed("README.md"), readme("new"));
  t.is(project.read("README.md"), readme("NEW"));
  t.is(project.status(), "");
});

test("working-tree-encoding", (t) => {
  const project = repository(t, BASIC);
  project.write({
    ".git/info/attributes": "README.md working-tree-encoding=UTF-16LE\n",
    "README.md": null,
  });
  project.git("checkout", "README.md");
  t.is(project.stage({ "docs.t.md": template("new") }).commit().code, 0);
  t.is(project.committed("README.md"), readme("new"));
  t.is(project.bytes("README.md").toString("utf16le"), readme("new"));
  t.is(project.status(), "");
});

test("the pointer to a file in Git LFS is never taken for its text", (t) => {
  const pointer = (size) =>
    `version https://git-lfs.github.com/spec/v1\noid sha256:${"ab".repeat(32)}\nsize ${size}\n`;
  const page = consumer('file:"table.csv"', "a,b");
  const project = repository(t, { "table.csv": pointer(4), "README.md": page });
  const { code, stderr } = project.stage({ "table.csv": pointer(8) }).commit();
  t.is(code, 0);
  t.regex(stderr, /warning: table\.csv is only a pointer/);
  t.is(project.committed("README.md"), page);
  t.is(project.run("update").code, 2);
});

test("an edited file that git re-encodes keeps its edit, and is said to lack the fix", (t) => {
  const utf16 = (text) => Buffer.from(text, "utf16le");
  const attributes = { ".gitattributes": "README.md working-tree-encoding=UTF-16LE" };
  const project = repository(t, { ...BASIC, ...attributes, "README.md": utf16(readme("old")) });
  project
    .stage({ "docs.t.md": template("new") })
    .write({ "README.md": utf16(readme("old", "Draft.")) });
  t.regex(project.commit().stderr, /README\.md:1:1: warning: .*lacks the fix/);
  t.is(project.committed("README.md"), readme("new"));
  t.deepEqual(project.bytes("README.md"), utf16(readme("old", "Draft.")));
});
