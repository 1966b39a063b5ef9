import test from "ava";
import { assertUntouched, consumer, provider } from "../../support/native.js";
import { repository } from "../../support/project.js";

const CODE = "import x;\n\nfunction a() {\n  return 1;\n}\n\nfunction b() {\n  return 2;\n}\n";
const GUIDE = "# Guide\n\n## Install\n\nRun the installer.\n\n## Use\n\nStart it.\n";

/** A repository in sync. */
function filled(t, files) {
  const project = repository(t, files);
  const { code, output } = project.run("update");
  t.is(code, 0, output);
  return project.save();
}

function assertFollows(t, project, expected, page = "README.md") {
  const { code, output } = project.commit("--all");
  t.is(code, 0, output);
  t.true(project.committed(page).includes(expected), project.committed(page));
  t.is(project.status(), "");
  t.is(project.run("check").code, 0);
  return output;
}

function assertStops(t, project, message) {
  project.git("add", "--all");
  const { code, output } = assertUntouched(t, project, () => project.commit());
  t.not(code, 0);
  t.regex(output, message);
}

const TAGS = {
  native: [
    "<!--  {=code: './src/a.js' }  -->\n<!-- {/code} -->\n",
    "<!--  {=code: './lib/b.js' }  -->",
  ],
  "from the root": [consumer('code:"/src/a.js#L3-L5"'), '"/lib/b.js#L3-L5"'],
  "markdown-magic": [
    "<!-- doc-gen CODE src=src/a.js -->\n<!-- end-doc-gen -->\n",
    "src=lib/b.js -->",
  ],
  mdat: ['<!-- code({ file: "./src/a.js" }) -->\n<!-- /code -->\n', '"./lib/b.js"'],
  embedme: ["<!-- embedme src/a.js#L3-L5 -->\n```js\n```\n", "embedme lib/b.js#L3-L5"],
  revise: ["<!-- @include src/a.js -->\n<!-- /include -->\n", "@include lib/b.js"],
};
for (const [name, [page, expected]] of Object.entries(TAGS)) {
  test(`a tag follows a renamed source: ${name}`, (t) => {
    const manifest = { name: "kettle", devDependencies: name === "mdat" ? { mdat: "^2.3.0" } : {} };
    const project = filled(t, { "src/a.js": CODE, "README.md": page, "package.json": manifest });
    t.true(project.read("README.md").includes("return 1"));
    project.git("mv", "src", "lib");
    project.git("mv", "lib/a.js", "lib/b.js");
    t.true(assertFollows(t, project, expected).includes(expected), "the diff shows the tag");
  });
}

test("a page that moves keeps its sources", (t) => {
  const page = consumer('code:"../../src/a.js"') + consumer('tree:"../../src"');
  const project = filled(t, { "src/a.js": CODE, "docs/api/a.md": page });
  project.git("mv", "docs/api/a.md", "README.md");
  assertFollows(t, project, '{=code:"src/a.js"}');
  project.git("mv", "src", "lib");
  assertFollows(t, project, '{=tree:"lib"}');
});

test("a page that shows a retagged page follows too", (t) => {
  const files = {
    "a.js": CODE,
    "inner.md": consumer('code:"a.js"'),
    "README.md": consumer('file:"inner.md"'),
  };
  const project = filled(t, files);
  project.git("mv", "a.js", "b.js");
  assertFollows(t, project, '{=code:"b.js"}');
});

const RANGES = {
  slides: [`// new\n${CODE}`, "#L4-L6"],
  grows: [CODE.replace("  return 1", "  log();\n  return 1"), "#L3-L6"],
  shrinks: [CODE.replace("  return 1;\n", ""), "#L3-L4"],
  "takes an edited end along": [`// new\n${CODE.replace("a()", "a(n)")}`, "#L4-L6"],
  "leaves out a new neighbour": [
    CODE.replace("1;\n}", "10;\n}\n\nfunction c() {\n  go();\n}"),
    "#L3-L5",
  ],
  "finds lines that were moved": [
    "import x;\n\nfunction b() {\n  return 2;\n}\n\nfunction a() {\n  return 1;\n}\n",
    "#L7-L9",
  ],
};
for (const [name, [code, range]] of Object.entries(RANGES)) {
  test(`a range ${name}`, (t) => {
    const project = filled(t, { "a.js": CODE, "README.md": consumer('code:"a.js#L3-L5"') });
    assertFollows(t, project.write({ "a.js": code }), `"a.js${range}"`);
  });
}

test("markdown-magic's range keeps its spelling", (t) => {
  const page = "<!-- doc-gen CODE src='a.js' lines='3-5' -->\n<!-- end-doc-gen -->\n";
  const project = filled(t, { "a.js": CODE, "README.md": page });
  assertFollows(t, project.write({ "a.js": `// new\n${CODE}` }), "lines='4-6'");
});

test("a range in doubt stops the commit", (t) => {
  const project = filled(t, {
    "a.js": CODE,
    "README.md": consumer('code:"a.js#L3-L5"'),
    "top.md": consumer('code:"a.js#L1"'),
  });
  assertStops(
    t,
    project.write({ "a.js": `// new\n${CODE}` }),
    /top\.md.*moved in a\.js, from #L1 to #L2/,
  );
  assertStops(
    t,
    project.write({
      "a.js": CODE.replace("function a() {", "// the first\nconst first = () => {"),
    }),
    /rewrites an end of #L3-L5/,
  );
});

test("a tag follows a provider, a heading and a region that keep their text", (t) => {
  const project = filled(t, {
    "docs.t.md": provider("intro", "Hello."),
    "guide.md": GUIDE,
    "a.js": "// #region demo\nrun();\n// #endregion\n",
    "README.md": ["intro|trim", 'file:"guide.md#install"', 'code:"a.js#demo"']
      .map((tag) => consumer(tag))
      .join("\n"),
    "magic.md": '<!-- doc-gen FILE src=guide.md section="Install" -->\n<!-- end-doc-gen -->\n',
  });
  project.write({ "docs.t.md": provider("welcome", "Hello.") });
  project.edit("guide.md", "## Install", "## Set up").edit("a.js", "demo", "usage");
  assertFollows(t, project, "<!-- {=welcome|trim} -->\nHello.<!-- {/welcome} -->");
  t.regex(project.committed("README.md"), /guide\.md#set-up[^]*## Set up[^]*a\.js#usage/);
  t.regex(project.committed("magic.md"), /section="Set up"/);
});

test("two candidates, or none, stop the commit", (t) => {
  const project = filled(t, {
    "docs.t.md": provider("intro", "Hello."),
    "a.js": CODE,
    "README.md": consumer("intro") + consumer('code:"a.js"'),
  });
  project.write({ "docs.t.md": provider("one", "Hello.") + provider("two", "Hello.") });
  assertStops(t, project, /removes the provider "intro"/);
  project.write({ "docs.t.md": provider("one", "Goodbye.") });
  assertStops(t, project, /removes the provider "intro"/);
  project.write({
    "docs.t.md": provider("intro", "Hello."),
    "a.js": null,
    "b.js": CODE,
    "c.js": CODE,
  });
  assertStops(t, project, /removes or renames a\.js/);
});

test("a tag that the commit changes is left as typed", (t) => {
  const project = filled(t, { "a.js": CODE, "README.md": consumer('code:"a.js#L3-L5"') });
  project.write({ "a.js": `// new\n${CODE}` }).edit("README.md", "L3-L5", "L8-L10");
  assertFollows(t, project, "return 2");
});

test("drafts stay out of the commit, and in the work tree", (t) => {
  const project = filled(t, { "a.js": CODE, "README.md": consumer('code:"a.js#L3-L5"') });
  project.git("mv", "a.js", "b.js");
  project.stage({ "b.js": `// new\n${CODE}` });
  project.write({
    "b.js": `// draft\n// new\n${CODE}`,
    "README.md": `Draft.\n\n${project.read("README.md").replace("return 1", "return draft")}`,
  });
  t.is(project.commit().code, 0);
  t.regex(project.committed("README.md"), /^<!-- \{=code:"b\.js#L4-L6"[^]*return 1/);
  t.regex(project.read("README.md"), /^Draft\.[^]*b\.js#L4-L6[^]*return draft/);
});

test("the new tag obeys the mode", (t) => {
  const project = filled(t, { "a.js": CODE, "README.md": consumer('code:"a.js"') });
  project.git("mv", "a.js", "b.js");
  const shown = assertUntouched(t, project, () => project.run("--mode", "block"));
  t.is(shown.code, 1);
  t.is(project.exec("git", ["apply", "--check"], { input: shown.stdout }).code, 0);
  t.is(project.run("--mode", "write").code, 1);
  t.regex(project.read("README.md"), /b\.js/);
  t.regex(project.staged("README.md"), /a\.js/);
});

test("one change to many files is shown once in a commit, and whole in a pipe", (t) => {
  const pages = Object.fromEntries(
    [1, 2, 3, 4, 5].map((n) => [`p${n}.md`, `# ${n}\n\n${consumer("intro")}`]),
  );
  const project = filled(t, { "docs.t.md": provider("intro", "Hello."), ...pages });
  const { output } = project.stage({ "docs.t.md": provider("intro", "Hi.") }).commit();
  t.is(output.match(/^\+Hi\./gm).length, 1);
  t.regex(output, /made in 5 files: also in p2\.md, p3\.md, p4\.md and 1 more/);
  const piped = project.stage({ "docs.t.md": provider("intro", "Hey.") }).run();
  t.is(piped.stdout.match(/^\+Hey\./gm).length, 5);
});

test("a tag that we staged for a commit that then failed goes on following", (t) => {
  const project = filled(t, { "a.js": CODE, "README.md": consumer('code:"a.js#L3-L5"') });
  t.is(project.stage({ "a.js": `// one\n${CODE}` }).run().code, 0);
  t.is(project.stage({ "a.js": CODE }).run().code, 0);
  t.is(project.status(), "");
  t.is(project.stage({ "a.js": `// one\n${CODE}` }).run().code, 0);
  assertFollows(t, project.write({ "a.js": `// one\n// two\n${CODE}` }), "#L5-L7");
});

test("a tag that a merge brings in follows what this branch has moved", (t) => {
  const project = filled(t, { "a.js": CODE }).hook(undefined, "pre-merge-commit");
  project.git("checkout", "--quiet", "-b", "side");
  project.stage({ "README.md": consumer('code:"a.js#L3-L5"') }).commit();
  project.git("checkout", "--quiet", "main");
  project.save({ "a.js": null, "b.js": `// new\n${CODE}` }).exec("git", ["merge", "side"]);
  assertFollows(t, project, "b.js#L4-L6");
});

test("a section keeps its text when a heading of the same title comes above it", (t) => {
  const guide = (...texts) => texts.map((text) => `## Example\n\n${text}\n`).join("\n");
  const project = filled(t, {
    "a.md": guide("One.", "Two."),
    "README.md": consumer('file:"a.md#example-1"'),
  });
  assertFollows(t, project.write({ "a.md": guide("Zero.", "One.", "Two.") }), "#example-2");
});

test("a bare path gains quotes when it needs them", (t) => {
  const project = filled(t, {
    "a.js": CODE,
    "README.md": TAGS["markdown-magic"][0].replace("src/", ""),
  });
  project.git("mv", "a.js", "my code.js");
  assertFollows(t, project, 'src="my code.js" -->');
});

for (const name of ["what's new.js", 'say "hi".js', "a & b (1).js", "<odd>.js", "größe.js"]) {
  test(`a tag follows to the name ${name}`, (t) => {
    const project = filled(t, { "a.js": CODE, "README.md": consumer('code:"a.js"') });
    project.git("mv", "a.js", name);
    assertFollows(t, project, name);
  });
}

test("a tag follows past git's rename limit, and with settings given by `git -c`", (t) => {
  const files = (folder, end) =>
    Object.fromEntries(
      [1, 2, 3].map((n) => [`${folder}/${folder}${n}.js`, `${`part${n}();\n`.repeat(20)}${end}`]),
    );
  const project = filled(t, { ...files("old", ""), "README.md": consumer('code:"old/old2.js"') });
  project.write({ old: null, ...files("new", "end();\n") }).git("add", "--all");
  project.git("-c", "diff.renameLimit=1", "-c", "core.pager=cat", "commit", "--message", "move");
  t.regex(project.committed("README.md"), /new\/new2\.js/);
});

test("an embedme tag follows with a prettier-ignore comment after it", (t) => {
  const project = filled(t, {
    "a.js": CODE,
    "README.md": "<!-- embedme a.js -->\n<!-- prettier-ignore -->\n```js\n```\n",
  });
  project.git("mv", "a.js", "b.js");
  assertFollows(t, project, "<!-- embedme b.js -->\n<!-- prettier-ignore -->\n");
});

test("a declaration is followed to the one file that gains it, and several are named", (t) => {
  const [first, second] = CODE.replace("import x;", "").split(/(?=function b)/);
  const files = {
    "a.js": first + second,
    "other.js": "function b(x, y) {\n  throw x.name + y.size;\n}\n",
  };
  const start = () => filled(t, { ...files, "README.md": consumer('code:"a.js#b"') });
  assertFollows(t, start().stage({ "a.js": first, "lib/b.js": second }), '"lib/b.js#b"');
  assertStops(
    t,
    start().write({ "a.js": first, "b.js": second, "c.js": second }),
    /now stands in b\.js(?:,| and) c\.js/,
  );
});
