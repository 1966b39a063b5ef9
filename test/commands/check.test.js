import test from "ava";
import { BASIC, consumer, provider, readme, template } from "../support/native.js";
import { folder, repository } from "../support/project.js";

const STALE = { ...BASIC, "docs.t.md": template("new") };

test("passes a project in sync, and counts its blocks", (t) => {
  const { code, stdout, stderr } = folder(t, BASIC).run("check");
  t.is(code, 0);
  t.is(stdout, "");
  t.is(stderr, "Checked 1 block: all in sync.\n");
});

for (const [where, make] of Object.entries({ "a repository": repository, "a folder": folder })) {
  test(`in ${where}, prints a patch that git applies, and writes nothing`, (t) => {
    const project = make(t, STALE);
    const { code, bytes } = project.run("check");
    t.is(code, 1);
    t.is(project.read("README.md"), readme("old"));
    t.is(project.exec("git", ["apply"], { input: bytes }).code, 0);
    t.is(project.read("README.md"), readme("new"));
  });

  test(`in ${where}, passes over ignored files unless told not to`, (t) => {
    const ignored = { "a/.gitignore": "out/\n", "a/out/x.md": readme("stale") };
    const project = make(t, { ...BASIC, ...ignored });
    t.is(project.run("check").code, 0);
    t.is(project.write({ "mdt.toml": "disable_gitignore = true\n" }).run("check").code, 1);
  });

  test(`in ${where}, covers the whole project from a subfolder`, (t) => {
    const project = make(t, { ...STALE, "mdt.toml": "", "src/a.txt": "" });
    t.regex(project.at("src").run("check").stdout, /^diff --git a\/README.md/);
  });
}

test("works with no git on PATH", (t) => {
  const project = repository(t, STALE).withEnv({ PATH: "" });
  t.is(project.run("check").code, 1);
  t.is(project.run("update").code, 0);
  t.is(project.read("README.md"), readme("new"));
});

test("warns when there are no blocks", (t) => {
  const { code, stderr } = folder(t, { "README.md": "# Title\n" }).run("check");
  t.is(code, 0);
  t.regex(stderr, /warning: no blocks/);
});

test("takes files, folders and globs", (t) => {
  const project = folder(t, { ...BASIC, "a/[x].md": readme("stale"), "b/y.md": readme("old") });
  const codes = ["README.md", "b", "b/*.md", "a", "a/[x].md", "**/*.md", "nothing*"].map(
    (argument) => project.run("check", argument).code,
  );
  t.deepEqual(codes, [0, 0, 0, 1, 1, 1, 2]);
});

test("--since selects what the branch affects, committed or not", (t) => {
  const project = repository(t, {
    "docs.t.md": template("old") + provider("other", "fresh"),
    "README.md": readme("old"),
    "drift.md": consumer("other", "drifted"),
  });
  project.git("checkout", "--quiet", "-b", "topic");
  t.is(project.run("check", "--since", "main").code, 0);

  project
    .edit("docs.t.md", "old", "new")
    .save()
    .write({ "new.md": readme("wrong") });
  const { code, stdout } = project.run("check", "--since", "main");
  t.is(code, 1);
  t.deepEqual(stdout.match(/(?<=^\+\+\+ b\/).*/gm), ["README.md", "new.md"]);
  t.regex(project.run("check", "--since", "nowhere").stderr, /nowhere is not a commit/);
});

test("the blocks that were not checked are named with --verbose and in JSON", (t) => {
  const project = folder(t, { "a.md": "Hi.\n<!-- docs MINE -->\nText.\n<!-- /docs -->\n" });
  t.regex(project.run("check", "--verbose").stderr, /^a\.md:2: "MINE" is not checked/m);
  const report = JSON.parse(project.run("check", "--format", "json").stdout);
  t.like(report, { notChecked: 1, notCheckedBlocks: [{ path: "a.md", line: 2, name: "MINE" }] });
});

test("a page in a format that cannot be written keeps its text, with a warning", (t) => {
  const page = ".. <!-- {=a} -->\n\nold\n\n.. <!-- {/a} -->\n";
  const project = folder(t, {
    ".docs-stagedrc.json": { include: { patterns: ["**/*.rst", "**/*.md"] } },
    "docs.t.md": "<!-- {@a} -->\nnew\n<!-- {/a} -->\n",
    "a.rst": page,
  });
  t.regex(project.run("update").stderr, /cannot be written in a \.rst page/);
  t.is(project.read("a.rst"), page);
});
