import test from "ava";
import { folder, repository } from "../../support/project.js";
import { entry, fence, installed, v4 } from "./blocks.js";

const NOTICE = "<!-- The below code snippet is automatically added from ./a.go -->";
const tagged = (word, code = "package a") =>
  `<!-- ${word}:START (CODE:src=./a.go) -->\n${NOTICE}\n${fence("go", code)}\n<!-- ${word}:END -->\n`;
const SOURCE = { "a.go": "package a\n" };

const LOOK_ALIKES = [
  [
    "ALL-CONTRIBUTORS-LIST:START - Do not remove or modify this section",
    "ALL-CONTRIBUTORS-LIST:END",
  ],
  ["BLOG-POST-LIST:START", "BLOG-POST-LIST:END"],
  ["START doctoc generated TOC please keep comment here", "END doctoc generated TOC"],
  ["toc", "tocstop"],
  ["START TOC", "END TOC"],
  ["LIST:START (do not edit)", "LIST:END"],
  ["NEWS:START (see: https://example.com/?a=b)", "NEWS:END"],
  ["GUIDE:START install", "GUIDE:END"],
  ["INDEX:START TOC goes here", "INDEX:END"],
  ["LONE:START (CODE:src=./a.go)", "OTHER:END"],
]
  .map(([open, close]) => `<!-- ${open} -->\n<!-- ${close} -->\n`)
  .join("\n");

function warnings(project) {
  const { diagnostics } = JSON.parse(project.run("doctor", "--format", "json").stdout);
  return diagnostics.filter(({ code }) => code === "unread-tags");
}

const adopted = (project) => JSON.parse(project.read(".docs-stagedrc.json")).dialects;

test("doctor names each word once, with the entry that reads it", (t) => {
  const project = repository(t, {
    "README.md": tagged("KITE") + tagged("KITE") + "<!-- NEW:START TOC -->\n<!-- NEW:END -->\n",
    "b.md": `${tagged("KITE")}<!-- mine FILE src=a.go -->\n<!-- /mine -->\n`,
    ...SOURCE,
  });
  t.deepEqual(
    warnings(project).map(({ remedy }) => /\{.*\}/.exec(remedy)[0]),
    ['{ "matchWord": "KITE" }', '{ "matchWord": "NEW" }', '{ "open": "mine", "close": "/mine" }'],
  );
});

test("check warns of them in place of finding no blocks, and passes", (t) => {
  const { code, stderr } = folder(t, { "README.md": tagged("KITE", "old"), ...SOURCE }).run(
    "check",
  );
  t.is(code, 0);
  t.regex(stderr, /README\.md:1:1: warning: tags with "KITE"[^]*"matchWord": "KITE"/);
  t.notRegex(stderr, /no blocks were found/);
});

test("look-alikes and examples are not reported, with or without the package", (t) => {
  const readme = `${LOOK_ALIKES}\n~~~md\n${tagged("KITE")}~~~\n`;
  for (const files of [{}, installed("2")]) {
    t.deepEqual(warnings(repository(t, { "README.md": readme, ...files })), []);
  }
});

test("a name of the project's own is reported only where the tool is in use", (t) => {
  const readme = { "README.md": "<!-- KITE:START (SCRIPTS) -->\n<!-- KITE:END -->\n" };
  t.is(warnings(repository(t, readme)).length, 0);
  t.is(warnings(repository(t, { ...readme, ...installed("2") })).length, 1);
});

test("tags that are read, or that a config leaves out, are not reported", (t) => {
  const config = 'module.exports = { matchWord: "KITE", files: "other.md" };\n';
  for (const files of [
    entry({ matchWord: "KITE" }),
    entry(false),
    entry({ exclude: "README.md" }),
    { ...installed("4"), "md.config.js": config },
  ]) {
    const project = folder(t, { "README.md": tagged("KITE"), ...SOURCE, ...files });
    t.notRegex(project.run("check").stderr, /are not read/);
  }
});

test("the hook says nothing of them", (t) => {
  const project = repository(t, SOURCE).stage({ "README.md": tagged("KITE") + LOOK_ALIKES });
  t.like(project.run(), { code: 0, output: "" });
});

test("init writes the word when its blocks are in sync, and the hook then fills them", (t) => {
  const project = repository(t, { "README.md": tagged("KITE") + LOOK_ALIKES, ...SOURCE });
  t.is(project.run("init").code, 0);
  t.deepEqual(adopted(project), { doctoc: true, "markdown-magic": { matchWord: "KITE" } });
  project.git("add", ".");
  project.stage({ "a.go": "package b\n" }).run();
  t.is(project.staged("README.md"), tagged("KITE", "package b") + LOOK_ALIKES);
});

test("init adds the word to an entry that is there", (t) => {
  for (const [before, kept] of [
    [true, {}],
    [{ version: 2 }, { version: 2 }],
  ]) {
    const project = repository(t, { "README.md": tagged("KITE"), ...SOURCE, ...entry(before) });
    project.run("init");
    t.deepEqual(adopted(project), { "markdown-magic": { ...kept, matchWord: "KITE" } });
  }
});

test("init only names the word when a block is stale, or there are two words", (t) => {
  for (const readme of [tagged("KITE", "package old"), tagged("KITE") + tagged("SAIL")]) {
    const project = repository(t, { "README.md": readme, ...SOURCE });
    t.regex(project.run("init").output, /"matchWord": "KITE"/);
    t.notRegex(project.read(".docs-stagedrc.json"), /KITE/);
  }
});

test("init sets no word that would shut out the default ones", (t) => {
  const readme = tagged("KITE") + v4("FILE src=a.go", "package a");
  const project = repository(t, { "README.md": readme, ...SOURCE });
  project.run("init");
  t.deepEqual(adopted(project), { "markdown-magic": true });
});
