import test from "ava";
import { assertLanded, consumer } from "../support/native.js";
import { folder, repository, updated } from "../support/project.js";

const page = (list) => `<!-- START doctoc -->\n\n${list}\n\n<!-- END doctoc -->\n\n## A\n\n### B\n`;
const [SHALLOW, DEEP] = [page("- [A](#a)"), page("- [A](#a)\n  - [B](#b)")];
const PAGES = { "docs/a.md": page(""), "b.md": page("") };
const manifest = (keys) => ({ "package.json": keys });
const script = (toc) => manifest({ scripts: { toc } });
const hooks = (hook, repo = "https://a.example/doctoc") => ({
  ".pre-commit-config.yaml": `repos:\n  - repo: ${repo}\n    rev: v2.2.0\n    hooks:\n      - ${hook.replaceAll("\n", "\n        ")}\n`,
});

for (const [where, files] of Object.entries({
  "a script among others": script("touch ran; npx -y doctoc@2 --maxlevel=2 ./docs/ || true"),
  "a script that changes folder": script("(cd docs && doctoc -m 2 a.md) && doctoc b.md"),
  "a package's own script": { "docs/package.json": { scripts: { toc: "doctoc -m2 ." } } },
  "a lint-staged task": manifest({
    "lint-staged": { "a.{md,txt}": ["doctoc -m 2", "prettier -w"] },
  }),
  "a script that lint-staged runs": manifest({
    scripts: { doctoc: "doctoc" },
    "lint-staged": { "docs/*": "npm run doctoc -- -m 2" },
  }),
  "a hook's id": hooks(
    "id: doctoc\nargs: [--maxlevel, 2]\nexclude: |\n  (?x)^(\n    b\\.md | # one\n    c\\.md\n  )$",
  ),
  "a hook's entry": hooks("id: toc\nentry: npx doctoc -m 2\nfiles: ^docs/", "local"),
})) {
  test(`the command in ${where} gives its options to the pages that it names`, (t) => {
    const project = updated(t, { ...files, ...PAGES });
    t.deepEqual([project.read("docs/a.md"), project.read("b.md")], [SHALLOW, DEEP]);
    t.false(project.exists("ran"));
  });
}

test("the config wins over a command", (t) => {
  const config = { ".docs-stagedrc.json": { dialects: { doctoc: { maxlevel: 3 } } } };
  t.is(updated(t, { ...script("doctoc -m 2 ."), ...config, ...PAGES }).read("b.md"), DEEP);
});

test("a hook's rev is the version", (t) => {
  const project = updated(t, { ...hooks("id: doctoc"), "a.md": `${DEEP}\n## É\n` });
  t.regex(project.read("a.md"), /\(#%C3%89\)/);
});

test("a value that doctoc refuses is an error at the command, and a broken config of pre-commit is none", (t) => {
  const named = { ".docs-stagedrc.json": { dialects: { doctoc: true } } };
  const { code, stderr } = folder(t, { ...script("doctoc -m two ."), ...named, ...PAGES }).run(
    "update",
  );
  t.is(code, 2);
  t.regex(
    stderr,
    /^package\.json:1:1: error: the script "toc" gives doctoc "two" for --maxlevel\n/,
  );
  t.is(updated(t, { ".pre-commit-config.yaml": "doctoc: [", ...PAGES }).read("b.md"), DEEP);
});

for (const [where, record] of [
  ["a script", (level) => script(`doctoc -m ${level} .`)],
  ["a hook", (level) => hooks(`id: doctoc\nargs: [-m, "${level}"]`)],
]) {
  test(`staging other options in ${where} refreshes the pages`, (t) => {
    const project = repository(t, { ...record(2), "README.md": SHALLOW });
    t.is(project.stage({ "a.txt": "a" }).commit().code, 0);
    assertLanded(t, project, project.stage(record(3)).commit(), DEEP);
  });
}

test("a change to pre-commit's config leaves the stale blocks of other dialects alone", (t) => {
  const project = repository(t, {
    ...hooks("id: doctoc"),
    "a.txt": "new",
    "a.md": consumer('file:"a.txt"', "old"),
  });
  t.like(project.stage(hooks("id: doctoc\nargs: [-T]")).commit(), { code: 0, output: "" });
});

const entryOf = (project) => JSON.parse(project.read(".docs-stagedrc.json")).dialects;

test("`init` moves a command's options to the config, and says that the command can go", (t) => {
  const project = repository(t, { ...script("doctoc --gitlab -m 2 ."), "a.md": SHALLOW });
  const before = project.read("package.json");
  t.regex(
    project.run("init").stderr,
    /package\.json:1:1: note: the script "toc" runs doctoc.*\n {2}That call can go:/,
  );
  t.deepEqual(entryOf(project), { doctoc: { site: "gitlab", maxlevel: 2 } });
  t.is(project.read("package.json"), before);
  t.is(project.write({ "package.json": null }).run("check").code, 0);
});

test("`init` keeps embedme to the files that its command names", (t) => {
  const project = repository(t, {
    ...script("embedme --source-root src README.md"),
    "src/a.js": "a();",
    "README.md": "```js\n// a.js\n\na();\n```\n",
    "other.md": "```js\n// a.js\nmine();\n```\n",
  });
  project.run("init");
  t.deepEqual(entryOf(project), { embedme: { files: ["README.md"], sourceRoot: "src" } });
  t.is(
    project.write({ "package.json": null }).run("check").stderr,
    "Checked 1 block: all in sync.\n",
  );
});

test("`init` keeps embedme to its pages, where an entry would claim a sample in another", (t) => {
  const files = { "a.js": "a();", "README.md": "<!-- embedme a.js -->\n```js\na();\n```\n" };
  for (const [more, embedme] of [
    [{}, true],
    [{ "other.md": "```js\n// a.js\nmine();\n```\n" }, { files: ["README.md"] }],
  ]) {
    const project = repository(t, { ...files, ...more });
    project.run("init");
    t.deepEqual(entryOf(project), { embedme });
    t.is(project.run("check").stderr, "Checked 1 block: all in sync.\n");
  }
});

test("`init` says to keep commands whose options differ", (t) => {
  const project = repository(t, {
    ...script("doctoc -m 2 a.md && doctoc b.md"),
    "a.md": SHALLOW,
    "b.md": DEEP,
  });
  t.regex(project.run("init").stderr, /keep it written down/);
  t.deepEqual(entryOf(project), { doctoc: true });
});

test("`init` finds the tool in a hook's own script", (t) => {
  const project = repository(t, { "a.md": DEEP }).hook("npx doctoc a.md");
  t.regex(project.run("init").stderr, /pre-commit:1:1: note: the hook runs doctoc/);
  t.regex(project.read(".git/hooks/pre-commit"), /npx doctoc a\.md/);
});

test("`init` does not say that a command can go while its blocks are stale", (t) => {
  const { stderr } = repository(t, { ...script("doctoc ."), "a.md": SHALLOW }).run("init");
  t.regex(stderr, /some blocks of doctoc are not what we would render/);
  t.notRegex(stderr, /can go/);
});
