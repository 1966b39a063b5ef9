import test from "ava";
import { assertLanded } from "../support/native.js";
import { repository } from "../support/project.js";

const block = (text, source = "package.json") =>
  `<!-- {=version:"${source}"} -->${text}<!-- {/version} -->\n`;
const manifest = (version) => `{ "name": "kettle", "version": "${version}" }\n`;
const kettle = (t, text, version = "1.4.2") =>
  repository(t, { "package.json": manifest(version), "README.md": block(text) });

function commit(project, files, ...flags) {
  project.write(files).git("add", "--all");
  return project.commit(...flags);
}

const TEXTS = {
  "\n```sh\ncurl /v1.4.2/kettle_1.4.2-1_amd64.deb kettle-1.4.2.7z\n```\n":
    "\n```sh\ncurl /v2.10.0/kettle_2.10.0-1_amd64.deb kettle-2.10.0.7z\n```\n",
  'kettle = "1.4".': 'kettle = "2.10".',
  "kettle@v1, with 4 cups": "kettle@v2, with 4 cups",
  "Kettle 1 for x86_64": "Kettle 2 for x86_64",
  "kettle@1.0.0-rc.1 or kettle==1.0.0rc1": "kettle@2.10.0 or kettle==2.10.0",
  "kettle@1.4.2 on Node 20.19, lid 1.4, /v1/": "kettle@2.10.0 on Node 20.19, lid 1.4, /v1/",
  "![1.4.2](badge/kettle%201.4.2-blue?kettle%401.4.2)":
    "![2.10.0](badge/kettle%202.10.0-blue?kettle%402.10.0)",
  "from 1.3.0 to 1.4.2": "from 1.3.0 to 2.10.0",
};

test("a bump changes the number alone, and keeps its parts", (t) => {
  const page = (texts) => texts.map((text) => block(text)).join("\n");
  const project = repository(t, {
    "package.json": manifest("1.4.2"),
    "README.md": page(Object.keys(TEXTS)),
  });
  const result = commit(project, { "package.json": manifest("2.10.0") });
  assertLanded(t, project, result, page(Object.values(TEXTS)));
  t.is(project.run("check", "--strict").code, 0);
});

const CONSTANT = (path, name, text) => [`${path}#${name}`, { [path]: text }];
const WORKSPACE = {
  "Cargo.toml": `[workspace.package]\nversion = "3.10.1"\nrust-version = "3.10.1"\n[workspace.dependencies]\nlid = { version = "3.10.1" }\n`,
  "a/Cargo.toml": `[package]\nversion.workspace = true\nrust-version = { workspace = true }\n[dev-dependencies]\nlid.workspace = true\n`,
};
const SOURCES = [
  ["Cargo.toml", WORKSPACE],
  ["a/Cargo.toml", WORKSPACE],
  ["a/Cargo.toml#package.rust-version", WORKSPACE],
  ["a/Cargo.toml#dev-dependencies.lid", WORKSPACE],
  ["pyproject.toml", { "pyproject.toml": '[tool.poetry]\nversion = "3.10.1.post2"\n' }],
  ["setup.cfg", { "setup.cfg": "[metadata]\nversion = 3.10.1\n" }],
  ["a.json#node", { "a.json": '{ "node": "^3.10.1 || >=22" }' }],
  ["a.json#python", { "a.json": '{ "python": "<4,>=3.10.1" }' }],
  ["a.json#alias", { "a.json": '{ "alias": "npm:vue2@^3.10.1" }' }],
  ["a.json#epoch", { "a.json": '{ "epoch": "1!3.10.1" }' }],
  ["VERSION", { VERSION: "v3.10.1+build-7\n" }],
  ["current", { current: "# the release\n3.10.1\n" }],
  CONSTANT("a.py", "__version__", '"""__version__ = "1.0" """\n__version__ = version = "3.10.1"\n'),
  CONSTANT(
    "a.ts",
    "Kettle.V",
    'const V = "1.0";\nclass Kettle {\n  static V: string =\n    "3.10.1";\n}\n',
  ),
  CONSTANT("a.rs", "V", 'pub const V: &\'static str = "3.10.1"; // 1.0\n'),
  CONSTANT("a.go", "V", 'package a\n\nconst V string = "3.10.1"\n'),
  CONSTANT("a.rb", "V", "module A\n  # V = '1.0'\n  V = '3.10.1'.freeze\nend\n"),
  CONSTANT("a.h", "V", '#define V "3.10.1"\n'),
  CONSTANT("go.mod", "go", "module example.com/a\n\ngo 3.10.1\n"),
  CONSTANT("Makefile", "V", "V ?= 3.10.1\n"),
];

for (const [source, files] of SOURCES) {
  test(`reads ${source}`, (t) => {
    const project = repository(t, { ...files, "README.md": block("0.0.1", source) });
    const { code, output } = project.run("update");
    t.is(code, 0, output);
    t.is(project.read("README.md"), block("3.10.1", source));
  });
}

test("a bump of the workspace reaches the page of a member", (t) => {
  const page = (version) => block(version, "a/Cargo.toml");
  const project = repository(t, { ...WORKSPACE, "README.md": page("3.10 on Linux 5.4") });
  commit(project, { "notes.txt": "warms the cache\n" });
  const result = commit(project, {
    "Cargo.toml": WORKSPACE["Cargo.toml"].replace("3.10.1", "4.0.0"),
  });
  assertLanded(t, project, result, page("4.0 on Linux 5.4"));
});

const FAULTS = [
  [/holds 18, 9\.6/, "Node 18 and npm 9.6", "VERSION", { VERSION: ">=18\n" }],
  [/is computed/, "1.0", ...CONSTANT("a.py", "V", 'V = "1.2" + suffix\n')],
  [/is computed/, "1.0", ...CONSTANT("b.py", "V", "V = 1, 2, 3\n")],
  [/sets no "V"/, "1.0", ...CONSTANT("c.py", "V", "W = 1\n")],
  [/more than a version/, "1.0", "a.py", { "a.py": "A = 1\nB = 2\n" }],
  [/states no version/, "1.0", "pyproject.toml", { "pyproject.toml": "[project]\n" }],
  [/gives no version number/, "1.0", "VERSION", { VERSION: "stable\n" }],
  [/holds no version number/, "the latest", "VERSION", { VERSION: "2.0\n" }],
  [/holds 1\.0, 1\.1, and no commit shows/, "1.0 or 1.1", "VERSION", { VERSION: "2.0\n" }],
];

for (const [message, text, source, files] of FAULTS) {
  test(`says of ${source} that it ${message.source}`, (t) => {
    const project = repository(t, { ...files, "README.md": block(text, source) });
    const { code, output } = project.run("update");
    t.is(code, 2);
    t.regex(output, message);
    t.is(project.read("README.md"), block(text, source));
  });
}

test("the text stays through prereleases, and history then tells its number", (t) => {
  const project = kettle(t, "1.4.2 on Node 20.19");
  for (const version of ["1.5.0-beta.1", "1.5.0-0", "1.5.0rc1", "1.5.0.dev0", "0.0.0"]) {
    const result = commit(project, { "package.json": manifest(version) });
    assertLanded(t, project, result, block("1.4.2 on Node 20.19"));
  }
  const result = commit(project, { "package.json": manifest("1.5.0") });
  assertLanded(t, project, result, block("1.5.0 on Node 20.19"));
});

test("a short number that is still true does not hide a long one that is stale", (t) => {
  const project = kettle(t, "1.4.2, see /1.4/");
  commit(project, { "package.json": manifest("1.4.3") }, "--no-verify");
  t.is(project.run("update").code, 0);
  t.is(project.read("README.md"), block("1.4.3, see /1.4/"));

  project.write({ "README.md": block("1.4, but not 1.4.1") });
  t.is(project.run("check").code, 0);
});

test("a release that reaches another number of the block draws a warning, once", (t) => {
  const project = kettle(t, "kettle 0.2, futures 0.3", "0.2.0");
  t.is(commit(project, { "package.json": manifest("0.2.1") }).output, "");
  const result = commit(project, { "package.json": manifest("0.3.0") });
  assertLanded(t, project, result, block("kettle 0.2, futures 0.3"));
  t.regex(result.output, /0\.2 was the version, but stays/);
  t.is(commit(project, { "package.json": manifest("0.3.1") }).output, "");
});

test("an edit of the text is no hand edit, for the hook and for keep", (t) => {
  const project = kettle(t, "npm i kettle@1.4.2");
  project.write({ "README.md": block("yarn add kettle@1.4.2"), "package.json": manifest("1.5.0") });
  t.is(project.run("keep").code, 0);
  t.is(project.read("package.json"), manifest("1.5.0"));
  const result = commit(project, {});
  assertLanded(t, project, result, block("yarn add kettle@1.5.0"));
  t.notRegex(result.output, /git show/);

  const typed = commit(project, { "README.md": block("pnpm add kettle@9.9.9") });
  assertLanded(t, project, typed, block("pnpm add kettle@1.5.0"));
  t.regex(typed.output, /git show/);
});

test("a draft of the text stays out of the commit, and stays whole", (t) => {
  const project = kettle(t, "npm i kettle@1.4.2");
  project.write({ "package.json": manifest("1.5.0") }).git("add", "--all");
  const { output } = project.write({ "README.md": block("draft 1.4.2") }).commit();
  t.is(project.committed("README.md"), block("npm i kettle@1.5.0"));
  t.regex(output, /keeps those edits/);
  project.run("update");
  t.is(project.read("README.md"), block("draft 1.5.0"));
});

for (const [theirs, settled] of [
  ["npm i kettle@1.4.3", true],
  ["yarn add kettle@1.4.3", false],
]) {
  test(`resolve ${settled ? "settles" : "leaves"} a conflict with ${theirs}`, (t) => {
    const project = kettle(t, "\nnpm i kettle@1.4.2\n");
    project.git("switch", "-c", "side");
    commit(project, { "README.md": block(`\n${theirs}\n`), "package.json": manifest("1.4.3") });
    project.git("switch", "-");
    commit(project, { "package.json": manifest("1.5.0") });
    t.throws(() => project.git("merge", "side"));
    project.write({ "package.json": manifest("1.5.1") }).git("add", "package.json");
    t.is(project.run("resolve").code, settled ? 0 : 1);
    t.true(project.read("README.md").includes(settled ? "kettle@1.5.1" : theirs));
    const { code, output } = commit(project, {});
    t.is(code === 0, settled, output);
    t.is(/holds conflict markers/.test(output), !settled);
  });
}

test("the name stays free for a provider of the project's", (t) => {
  const project = repository(t, {
    "README.md": `<!-- {=version} -->a<!-- {/version} -->\n\n${block("1.0", "stable")}`,
  });
  const { code, output } = project.run("check");
  t.is(code, 0);
  t.regex(output, /no provider is named "version"/);
  project.write({
    "a.t.md": '<!-- {@version:"file"} -->ours<!-- {/version} -->\n',
    "README.md": block("1.0"),
  });
  project.run("update");
  t.regex(project.read("README.md"), /ours/);
});

test("npm version commits the page with the bump", (t) => {
  const project = kettle(t, "kettle@1.4.2");
  assertLanded(t, project, project.exec("npm", ["version", "minor"]), block("kettle@1.5.0"));
  t.is(project.git("show", "v1.5.0:README.md"), block("kettle@1.5.0"));
});
