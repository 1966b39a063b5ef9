import test from "ava";
import { assertUntouched, consumer, provider } from "../../support/native.js";
import { repository } from "../../support/project.js";
import { BOIL, fence, PROSE, SOURCE, tagged } from "../../support/suggest.js";

const FENCES = {
  'code:"a.js"': [`${BOIL}\n`, fence(BOIL)],
  'code:"a.js#demo"': [`// #region demo\n${BOIL}\n// #endregion\n`, fence(BOIL)],
  'code:"a.js#boil":"javascript title=boil"': [SOURCE, fence(BOIL, "javascript title=boil")],
  'code:"a.js#L1-L6"': [SOURCE, `~~~js\n${SOURCE.split("\n", 6).join("\n")}\n~~~\n`],
  'code:"a.js#boil"|trim': [
    SOURCE,
    `1. Write:\n${fence(BOIL).replace(/^(?=.)/gm, "   ")}2. Run it.\n`,
  ],
  'code:"a.js#boil":""|trim': [SOURCE, fence(BOIL, "").replace(/^(?=.)/gm, "> ")],
};
for (const [tag, [source, page]] of Object.entries(FENCES)) {
  test(`a fence becomes {=${tag}}`, (t) => {
    t.true(
      tagged(t, { "a.js": source, "README.md": `# A\n\nSee:\n${page}\nEnd.\n` })
        .read("README.md")
        .includes(`{=${tag}}`),
    );
  });
}

test("a shared passage becomes a provider, named after its heading", (t) => {
  const page = (name) =>
    `# ${name}\n\n## Getting started\n\n${PROSE}\n\n| a | b |\n| - | - |\n| 1 | 2 |\n\n## About ${name}\n`;
  const project = tagged(t, {
    "a/README.md": page("a"),
    "b/README.md": page("b").replaceAll("\n", "\r\n"),
    "README.md": page("c"),
  });
  t.regex(
    project.read("shared.t.md"),
    /^<!-- \{@gettingStarted\} -->\n\n## Getting started\n[^]*\| 2 \|\n\n<!-- \{\/getting/,
  );
  t.regex(project.read("b/README.md"), /\{=gettingStarted\} -->\r\n/);
});

for (const config of [{}, { data: { pkg: "package.json" } }]) {
  test(`braces stay literal with the config ${JSON.stringify(config)}`, (t) => {
    const text = `${fence("run: ${{ github.ref }} {% if %}", "yaml")}\n${PROSE}\n`;
    const project = tagged(t, {
      ".docs-stagedrc.json": config,
      "package.json": {},
      "a.md": `# A\n\n${text}`,
      "b.md": `# B\n\n${text}`,
    });
    t.regex(project.read("shared.t.md"), /github\.ref/);
    t.is(
      project
        .write({ ".docs-stagedrc.json": { data: { github: "package.json" } } })
        .run("check", "--strict").code,
      0,
    );
  });
}

test("another document, or a guide's section, is included, with its links", (t) => {
  const section = (link) => `## Use\n\n${PROSE}\n\nSee [more](${link}).\n\n${fence(BOIL)}`;
  const project = tagged(t, {
    "a.js": SOURCE,
    "docs/guide.md": `# Guide\n\n${section("more.md")}\n## Other\n`,
    "README.md": `# A\n\n${section("docs/more.md")}`,
    "docs/care.md": `${PROSE.toUpperCase()}\n`,
    "docs/all.md": `# All\n\n${PROSE.toUpperCase()}\n\nEnd.\n`,
  });
  t.regex(project.read("README.md"), /\{=file:"docs\/guide\.md#use"\}/);
  t.regex(project.read("docs/all.md"), /\{=file:"care\.md"\}/);
});

test("a contents list is tagged only if it is exact", (t) => {
  const page = (list) => `# A\n\n${list}\n\n## One\n\n## Two\n\n### Inner\n\n## Three\n`;
  const project = tagged(t, {
    "a.md": page("* [One](#one)\n* [Two](#two)\n* [Three](#three)"),
    "b.md": page("- [First](#one)\n- [Two](#two)\n- [Three](#three)"),
  });
  t.regex(project.read("a.md"), /\{=toc:"2-2"\}/);
  t.notRegex(project.read("b.md"), /toc/);
});

test("near copies are reported with their lines, and never tagged", (t) => {
  const project = repository(t, {
    "a.js": SOURCE,
    "README.md": `${fence(BOIL.replace("100", "90"))}\n${PROSE}\n`,
    "docs/a.md": `# A\n\n${PROSE.replace("fresh", "cold")}\n`,
  });
  const { stdout } = project.run("suggest");
  t.regex(
    stdout,
    /README\.md:1 \(\+\) has drifted from a\.js:3 \(-\)\n {2}-.*until: 100.*\n {2}\+.*until: 90/,
  );
  t.regex(stdout, /\+Fill the kettle with cold/);
  const { suggestions } = JSON.parse(
    assertUntouched(t, project, () => project.run("suggest", "--write", "--format", "json")).stdout,
  );
  t.deepEqual(
    suggestions.map(({ kind }) => kind),
    ["drifted", "drifted"],
  );
});

test("what is meant to stay as it is, is left out", (t) => {
  const text = `${PROSE}\n\n${fence(BOIL)}`;
  const names = [
    "CHANGELOG.md",
    "LICENSE.md",
    "README.zh-CN.md",
    "docs/fr/a.md",
    "test/fixtures/a.md",
    "vendor/x/a.md",
    "api/a.md",
  ];
  const project = repository(t, {
    ...Object.fromEntries(names.map((name) => [name, text])),
    ".gitattributes": "api/** linguist-generated\n",
    "a.js": SOURCE,
    "made.md": `<!-- Do not edit: run the script. -->\n\n${text}`,
    "other-tool.md": `<!-- api:start -->\n\n${text}\n<!-- api:end -->\n`,
    "README.md": consumer('code:"a.js#boil"', fence(BOIL).trim()),
    "docs/a.md": `Short.\n\n${fence("return kettle.waitForWhistle();\n}")}`,
    "docs/b.md": "Short.\n",
  }).write({ "untracked.md": text });
  t.like(project.run("suggest"), { code: 0, stdout: "" });
});

test("paths limit the documents, and init counts the copies", (t) => {
  const project = repository(t, {
    "a.js": SOURCE,
    "a.md": `A.\n\n${fence(BOIL)}`,
    "b.md": `B.\n\n${fence(BOIL)}`,
  });
  t.regex(project.run("init").stdout, /hold 2 exact copies/);
  const { suggestions } = JSON.parse(project.run("suggest", "b.md", "--format", "json").stdout);
  t.deepEqual(suggestions, [
    {
      kind: "code",
      source: "a.js#boil",
      places: [{ path: "b.md", line: 3, endLine: 9, tag: '<!-- {=code:"a.js#boil"} -->' }],
    },
  ]);
});

test("an ignored file of the template's name is not written over", (t) => {
  const project = repository(t, {
    ".gitignore": "shared.t.md\n",
    "a.md": `# A\n\n${PROSE}\n`,
    "b.md": `# B\n\n${PROSE}\n`,
  });
  t.is(project.write({ "shared.t.md": "Mine." }).run("suggest", "--write").code, 2);
  t.is(project.read("shared.t.md"), "Mine.");
});

test("a contents list may stand under a heading that it leaves out", (t) => {
  const page =
    "# A\n\n## Contents\nJump to:\n- [One](#one)\n- [Two](#two)\n- [Three](#three)\n\n## One\n\n## Two\n\n## Three\n";
  t.regex(
    tagged(t, { "a.md": page }).read("a.md"),
    /## Contents<!-- omit in toc -->\nJump to:\n<!-- \{=toc/,
  );
});

test("a repeat within a page joins the shared passage", (t) => {
  const project = tagged(t, {
    "a.md": `# A\n\n${PROSE}\n\nAgain:\n\n${PROSE}\n`,
    "b.md": `# B\n\n${PROSE}\n`,
  });
  t.is(project.read("a.md").match(/\{=/g).length, 2);
});

test("a fence keeps the blank line that it ends in", (t) => {
  t.regex(
    tagged(t, { "a.js": `${BOIL}\n`, "a.md": `${fence(`${BOIL}\n`)}\nEnd.\n` }).read("a.md"),
    /\{=code:"a\.js"/,
  );
});

test("a copy of a provider's text asks for that provider", (t) => {
  const project = tagged(t, { "docs.t.md": provider("care", PROSE), "a.md": `# A\n\n${PROSE}\n` });
  t.regex(project.read("a.md"), /\{=care\}/);
});

test("no tag parts text from what marks or holds it", (t) => {
  const note = (title) => `!!! note "${title}"\n\n${PROSE.replace(/^(?=.)/gm, "    ")}\n`;
  const project = repository(t, {
    "a.js": SOURCE,
    "a.md": `${note("A")}\n<!-- prettier-ignore -->\n${fence(BOIL)}`,
    "b.md": `${note("B")}\nB.\n\n${fence(BOIL)}{: .wide }\n`,
  });
  t.regex(project.run("suggest").stderr, /^Found no copy/);
});
