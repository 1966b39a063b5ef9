import test from "ava";
import { assertLanded, assertUntouched, consumer } from "../support/native.js";
import { CLI, folder, repository, updated } from "../support/project.js";
import { tool } from "../support/tools.js";

const fence = (text, info = "js") => `\`\`\`${info}\n${text}\n\`\`\`\n`;
const embed = (reference, code) =>
  fence(code === undefined ? `// ${reference}` : `// ${reference}\n\n${code}`);
const LISTED = { "package.json": { devDependencies: { embedme: "1.22.1" } } };
const running = (docs) => ({ "package.json": { scripts: { docs } } });
const FILES = { ...LISTED, "a.js": "old();", "README.md": embed("a.js", "old();") };

test("every form of fence is filled as the real embedme fills it", (t) => {
  const firstLines = {
    ts: "//a.js",
    yaml: "# a.js#L2-L3",
    xml: "<!--  a.js  -->",
    sql: "-- a.js#L4-L9",
    puml: "' a.js",
    mermaid: "%% a.js",
    python: "# a.js",
  };
  const page = [
    ...Object.entries(firstLines).map(([info, line]) => fence(line, info)),
    `1. Then:\n\n${embed("a.js").replace(/^(?=.)/gm, "   ")}`,
    `<!--embedme a.js#L2-L2-->\n<!-- embedme b.js -->\n\nText.\n\n~~~\nx\n~~~\n\n\`\`\`\n\`\`\`\n`,
    `<!-- embedme ignore-next -->\n${embed("a.js")}`,
  ].join("\n");
  const files = { ...LISTED, "a.js": "if (a) {\n\t b();\n   c();\n}\n\nd();\n", "a.md": page };
  const theirs = folder(t, files);
  t.is(theirs.exec(process.execPath, [tool("embedme", "dist", "embedme.js"), "a.md"]).code, 0);
  t.not(theirs.read("a.md"), page);
  t.is(updated(t, files).read("a.md"), theirs.read("a.md"));
});

test("the fence gets the staged source and not its draft, with and without a cache", (t) => {
  const project = repository(t, FILES);
  for (const code of ["one();", "two();"]) {
    t.is(project.stage({ "a.js": code }).write({ "a.js": "draft();" }).commit().code, 0);
    t.is(project.committed("README.md"), embed("a.js", code));
  }
  t.is(project.stage({ "b.md": embed("a.js") }).commit().code, 0);
  t.is(project.committed("b.md"), embed("a.js", "two();"));
  t.regex(project.run("why", "a.js").stdout, /README\.md:1 [^]*b\.md:1 /);
});

test("an edit in the fence blocks the commit, and names the source", (t) => {
  const project = repository(t, FILES).stage({ "README.md": embed("a.js", "mine();") });
  const { code, stderr } = assertUntouched(t, project, () => project.run());
  t.is(code, 1);
  t.regex(stderr, /\+mine\(\);[^]*Make the edit at a\.js:1/);
});

const NAMED = { ".docs-stagedrc.json": { dialects: { embedme: true } } };

test("a commit that removes the source is stopped, once the config names the dialect", (t) => {
  const warned = repository(t, FILES).stage({ "a.js": null }).run();
  t.is(warned.code, 0);
  t.regex(warned.stderr, /warning: this commit removes or renames a\.js/);
  const { code, stderr } = repository(t, { ...FILES, ...NAMED })
    .stage({ "a.js": null })
    .run();
  t.is(code, 2);
  t.regex(stderr, /this commit removes or renames a\.js/);
});

test("a first line that names no file is plain code, and stays so when the file comes", (t) => {
  const page = [
    embed("b.js", "mine();"),
    fence("#!/bin/sh", "sh"),
    fence("# /etc/hosts", "sh"),
    embed("..."),
    fence("##a", "sh"),
  ].join("\n");
  const project = repository(t, LISTED);
  t.like(project.stage({ "README.md": page }).commit(), { code: 0, output: "" });
  t.regex(project.run("check").stderr, /^docs-staged: warning: no blocks were found/);
  t.notRegex(project.run("list").stdout, /README/);
  assertLanded(t, project, project.stage({ "b.js": "other();" }).commit(), page);
});

for (const [what, files] of Object.entries({
  "with no evidence": { "a.md": embed("a.js") },
  "under a command that only prints": {
    ...running("embedme --stdout a.md > b.md"),
    "a.md": embed("a.js"),
  },
  "in a page that the command leaves out": { ...running("embedme b.md"), "a.md": embed("a.js") },
  "in an ignored page": {
    ".embedmeignore": "a.*\n",
    "a.md": `<!-- embedme a.js -->\n${fence("")}`,
  },
  "in a quote, in code or unclosed": {
    ...LISTED,
    "a.md": `${embed("a.js").replace(/^(?=.)/gm, "> ")}\n${embed("a.js").replace(/^(?=.)/gm, "    ")}\n\`<!-- embedme a.js -->\`\n\n${fence("")}\n\`\`\`js\n// a.js\n`,
  },
})) {
  test(`fences ${what} are neither touched nor reported`, (t) => {
    t.regex(
      folder(t, { "a.js": "a();", ...files }).run("check").stderr,
      /^docs-staged: warning: no blocks were found/,
    );
  });
}

test("the source root comes from the config, else from the command", (t) => {
  const project = updated(t, {
    ...running("embedme --source-root src 'docs/*.md'"),
    "src/a.js": "src();",
    "lib/a.js": "lib();",
    "docs/a.md": embed("a.js"),
  });
  t.is(project.read("docs/a.md"), embed("a.js", "src();"));
  project
    .write({ ".docs-stagedrc.json": { dialects: { embedme: { sourceRoot: "lib" } } } })
    .run("update");
  t.is(project.read("docs/a.md"), embed("a.js", "lib();"));
});

test("an empty line does not cut the others, and line ends may differ", (t) => {
  const project = updated(t, {
    ...LISTED,
    "a.js": "  a();\r\n\r\n    b();\r\n",
    "a.md": embed("a.js"),
  });
  t.is(project.read("a.md"), embed("a.js", "a();\n\n  b();\n"));
});

test("a malformed range and a snippet with a fence keep the body, with a warning", (t) => {
  const page = [embed("a.js#L3", "x"), embed("b.js", "x"), embed("a.md", "x")].join("\n");
  const project = folder(t, { ...LISTED, "a.js": "a", "b.js": "// ```", "a.md": page });
  const { code, stderr } = project.run("update");
  t.deepEqual([code, project.read("a.md")], [0, page]);
  t.regex(stderr, /#L3 is not a range[^]*b\.js holds a fence[^]*a\.md holds a fence/);
});

test("a missing file in the comment form is an error, of which every command at first only warns", (t) => {
  const project = folder(t, { "a.md": `<!-- embedme a.js -->\n${fence("")}` });
  t.is(project.run("update").code, 0);
  const { code, stderr } = project.run("check");
  t.is(code, 0);
  t.regex(stderr, /^a\.md:1:1: warning: a\.js is missing/);
  t.notRegex(stderr, /in sync/);
  t.is(project.write(NAMED).run("update").code, 2);
});

test("a block may stand between the comment and its fence, and only tags are stripped", (t) => {
  const page = (text) =>
    `<!-- embedme a.js -->\n\n${consumer('file:"a.js"', text)}\n${fence(text)}\n${embed("a.js", text)}`;
  const project = updated(t, { ...LISTED, "a.js": "new", "a.md": page("old") });
  t.is(project.read("a.md"), page("new"));
  t.is(
    project.run("update", "--print", "--strip-tags").stdout,
    `new\n\n${fence("new")}\n${embed("a.js", "new")}`,
  );
});

test("a commit of ordinary fences, or of fences in source code, does not load the pipeline", (t) => {
  const project = repository(t, FILES).write({
    "../loaded.cjs":
      'const fs = require("fs"), { readFileSync } = fs;\n' +
      "fs.readFileSync = (file, ...rest) => (console.error(String(file)), readFileSync(file, ...rest));",
  });
  const loaded = (files) =>
    project.stage(files).exec(process.execPath, ["--require", "../loaded.cjs", CLI]).stderr;
  t.is(project.stage({ "b.txt": "b" }).commit().code, 0);
  t.notRegex(
    loaded({ "b.md": fence("// two words\nb();"), "b.ts": `/*\n${embed("a.js")}*/` }),
    /pipeline/,
  );
  t.regex(loaded({ "c.md": embed("a.js") }), /pipeline/);
});
