import test from "ava";
import { ALL_ON, DIALECTS } from "../support/dialects.js";
import { assertLanded, BASIC, consumer } from "../support/native.js";
import { CLI, folder, repository, updated } from "../support/project.js";

const page = (text) =>
  Object.values(DIALECTS)
    .map(({ block }) => block(text))
    .join("\n");

test("one file may mix the dialects", (t) => {
  const project = repository(t, { ...ALL_ON, "part.txt": "old", "README.md": page("old") });
  assertLanded(t, project, project.stage({ "part.txt": "new" }).commit(), page("new"));
  t.regex(
    project.run("list").stdout,
    /file\n.*FILE \(markdown-magic\)\n.*code \(mdat\)\n.*include \(revise\)/,
  );
  t.is(
    project.run("update", "--print", "--strip-tags").stdout,
    "new\n\nnew\n\n```txt\nnew\n```\n\nnew\n\n```\nnew\n```\n",
  );
});

test("the tags that an included file brings are part of the body, whatever their dialect", (t) => {
  const project = updated(t, {
    ...ALL_ON,
    "part.txt": "new",
    "a.md": page("old"),
    "b.md": consumer('file:"a.md"'),
  });
  t.is(project.read("b.md"), consumer('file:"a.md"', page("new").trim()));
  t.is(project.run("check").stderr, "Checked 6 blocks: all in sync.\n");
});

test("look-alike comments are left alone, and load no other dialect", (t) => {
  const lookAlikes =
    "<!-- toc -->\n<!-- tocstop -->\n<!-- @include: a.md -->\n<!-- docs TODO -->\n<!-- title -->\n";
  const project = folder(t, {
    ...BASIC,
    "a.md": lookAlikes,
    "../loaded.cjs":
      'const fs = require("fs"), { readFileSync } = fs;\n' +
      "fs.readFileSync = (file, ...rest) => (console.error(String(file)), readFileSync(file, ...rest));",
  });
  const loaded = () =>
    project.exec(process.execPath, ["--require", "../loaded.cjs", CLI, "update"]).stderr;
  t.regex(loaded(), /^Checked 1 block: all in sync/m);
  t.notRegex(loaded(), /(?:mdat|revise|markdown-magic|doctoc|markdown-toc|embedme)\.cjs/);
  t.is(project.read("a.md"), lookAlikes);
  project.write(ALL_ON);
  t.regex(loaded(), /markdown-magic[^]*mdat[^]*revise/);
});

test("a dialect can be switched off", (t) => {
  const config = {
    dialects: { mdt: false, "markdown-magic": false, revise: false, embedme: false },
  };
  t.regex(
    folder(t, { ".docs-stagedrc.json": config, "a.md": page("x") }).run("check").stderr,
    /no blocks/,
  );
});
