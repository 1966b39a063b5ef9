import test from "ava";
import { BASIC, consumer, readme, template } from "../../support/native.js";
import { repository } from "../../support/project.js";

test("a file added with -N is not part of the commit", (t) => {
  const project = repository(t, {
    ...BASIC,
    "src/a.js": "",
    "tree.md": consumer('tree:"src"', "```text\nsrc/\n└── a.js\n```"),
  });
  project.write({ "draft.md": readme("old"), "src/draft.js": "draft" }).git("add", "-N", ".");
  t.is(project.stage({ "docs.t.md": template("new"), "src/empty.js": "" }).commit().code, 0);
  t.deepEqual(project.lastCommit(), ["README.md", "docs.t.md", "src/empty.js", "tree.md"]);
  t.is(
    project.committed("tree.md"),
    consumer('tree:"src"', "```text\nsrc/\n├── a.js\n└── empty.js\n```"),
  );
  t.is(project.read("draft.md"), readme("old"));
  t.is(project.status(), " A draft.md\n A src/draft.js\n");
});

test("a tag cannot read such a file", (t) => {
  const project = repository(t, BASIC).write({ "draft.txt": "draft" });
  project.git("add", "-N", "draft.txt");
  t.regex(project.stage({ "a.md": consumer('file:"draft.txt"') }).commit().output, /is not staged/);
});
