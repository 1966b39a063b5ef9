import test from "ava";
import { assertUntouched, consumer, LINKS_SET, provider } from "../../support/native.js";
import { repository } from "../../support/project.js";

const INSTALL = "Unpack the archive, and then run the installer from its folder.";
const USE = "Start the kettle, and wait until the water boils over the top.";
const GUIDE = `# Guide\n\n## Install\n\n${INSTALL}\n\n## Use\n\n${USE}\n`;
const CONFIG = ".docs-stagedrc.json";

const guarded = (t, files) => repository(t, { ...LINKS_SET, "docs/guide.md": GUIDE, ...files });

function move(project, from, to) {
  project.write({ [to]: project.bytes(from), [from]: null }).git("add", "--all");
  return project;
}

/** Commits everything, and asserts what the commit and the work tree then hold. */
function assertCommits(t, project, files) {
  project.git("add", "--all");
  const { code, output } = project.commit();
  t.is(code, 0, output);
  for (const [name, text] of Object.entries(files)) t.is(project.committed(name), text);
  t.is(project.status(), "");
  return output;
}

const FORMS = {
  inline: (to) => `[a](${to} "docs/guide.md")`,
  "in angle brackets": (to) => `[a](<${to}>)`,
  definition: (to) => `[a]\n\n[a]: ${to}`,
  image: (to) => `![a](${to})`,
  href: (to) => `<a href="${to}">docs/guide.md</a>`,
  "src in a block of HTML": (to) => `<p>\n  <img src='${to}'>\n</p>`,
  "in a table": (to) => `| a |\n| - |\n| [a](${to}) |`,
  "under an admonition": (to) => `!!! note\n\n    See [a](${to}).`,
};
test("every form of link follows a renamed file, and code does not", (t) => {
  const code =
    "`[a](docs/guide.md)`\n\n```\n[a](docs/guide.md)\n```\n\n<!-- [a](docs/guide.md) -->\n";
  const page = (to) =>
    code +
    Object.values(FORMS)
      .map((form) => `\n${form(to)}\n`)
      .join("");
  const project = guarded(t, { "README.md": page("docs/guide.md") });
  const output = assertCommits(t, move(project, "docs/guide.md", "manual/start.md"), {
    "README.md": page("manual/start.md"),
  });
  t.regex(output, /^\+!\[a\]\(manual\/start\.md\)$/m);
  t.regex(output, /8 links in 1 file/);
});

for (const [from, to, target = "docs/start.md"] of [
  ["./docs/guide.md?plain=1#use", "./docs/start.md?plain=1#use"],
  ["docs/guide", "docs/start"],
  ["docs/guide.html#use", "docs/start.html#use"],
  ["/docs/guide.md", "/docs/start.md"],
  ["docs/guide.md", "docs/first%20steps%20%281%29.md", "docs/first steps (1).md"],
  ["docs/guide.md", "docs/über.md", "docs/über.md"],
  [
    "https://github.com/o/kettle/blob/main/docs/guide.md",
    "https://github.com/o/kettle/blob/main/docs/start.md",
  ],
  ["https://github.com/o/kettle/blob/v1/docs/guide.md"],
  ["https://github.com/o/teapot/blob/main/docs/guide.md"],
  ["docs/never-there.md"],
]) {
  test(`${from} ${to ? `becomes ${to}` : "stays"}`, (t) => {
    const project = guarded(t, { "README.md": `[a](${from})\n` });
    project.git("remote", "add", "origin", "git@github.com:o/kettle.git");
    const output = assertCommits(t, move(project, "docs/guide.md", target), {
      "README.md": `[a](${to ?? from})\n`,
    });
    t.is(output === "", to === undefined);
  });
}

test("a page that moves keeps its targets, and a link typed in this commit is left", (t) => {
  const project = guarded(t, {
    "docs/a.md": `${GUIDE}\n[a](guide.md) [b](../src/)\n`,
    "src/a.js": "",
  });
  move(project, "docs/a.md", "a.md").edit("a.md", "[b]", "[new](guide.md#use) [b]");
  assertCommits(t, project, {
    "a.md": `${GUIDE}\n[a](docs/guide.md) [new](guide.md#use) [b](src/)\n`,
  });
});

test("a link from a site's root is left when the whole site moves", (t) => {
  const project = guarded(t, { "docs/faq.md": "[a](/guide.html#use)\n" });
  project.git("mv", "docs", "website");
  t.is(assertCommits(t, project, { "website/faq.md": "[a](/guide.html#use)\n" }), "");
});

test("a rewritten page keeps its name in another case and as MDX", (t) => {
  const project = guarded(t, { "README.md": "[a](docs/guide.md)\n" });
  project.write({ "docs/guide.md": null, "docs/Guide.mdx": GUIDE.replace(USE, "Pour it.") });
  assertCommits(t, project, { "README.md": "[a](docs/Guide.mdx)\n" });
});

test("an admonition of MkDocs holds links, and code that is none", (t) => {
  const page = (to) =>
    `??? note\n    [a](${to})\n    \`\`\`py\n    a()\n\n    Of[int](docs/guide.md)\n    \`\`\`\n\n` +
    `    === "Tab"\n\n        [b](${to})\n\n            Of[int](docs/guide.md)\n\n    [c](${to})\n[d](${to})\n`;
  const project = guarded(t, { "README.md": page("docs/guide.md") });
  assertCommits(t, move(project, "docs/guide.md", "a.md"), { "README.md": page("a.md") });
});

test("of two headings with one title, a link stays with its own section", (t) => {
  const methods = `## get\n\n### Options\n\n${INSTALL} To get.\n\n## post\n\n### Options\n\n${INSTALL} Or else post it.\n`;
  const project = guarded(t, { "a.md": methods, "README.md": "[a](a.md#options-1)\n" });
  project.write({ "a.md": methods.replace("Options", "Get options") });
  assertCommits(t, project, { "README.md": "[a](a.md#options)\n" });
});

test("an empty file is no evidence of a rename", (t) => {
  const project = guarded(t, { "a/__init__.py": "", "README.md": "[a](a/__init__.py)\n" });
  move(project, "a/__init__.py", "b/py.typed");
  t.regex(assertCommits(t, project, { "README.md": "[a](a/__init__.py)\n" }), /is gone/);
});

test("identical files follow their folders", (t) => {
  const files = { "a/LICENSE": "MIT\n", "b/LICENSE": "MIT\n", "a/a.js": "a\n", "b/b.js": "b\n" };
  const project = guarded(t, { ...files, "README.md": "[a](a/LICENSE) [b](b/LICENSE)\n" });
  project.git("mv", "a", "z");
  project.git("mv", "b", "y");
  assertCommits(t, project, { "README.md": "[a](z/LICENSE) [b](y/LICENSE)\n" });
});

test("an include in code, an entity and a heading on upcoming events hide no link", (t) => {
  const page = (title) => `## ${title}\n\n${USE}\n\n\`\`\`\n{% include "a.html" %}\n\`\`\`\n`;
  const link = (anchor) => `[a](Q&amp;A.md#${anchor})\n`;
  const files = { "Q&A.md": page("Upcoming events"), "README.md": link("upcoming-events") };
  const project = guarded(t, files).write({ "Q&A.md": page("Events") });
  assertCommits(t, project, { "README.md": link("events") });
});

test("a link in the text of a version block is mended there, with the number or alone", (t) => {
  const page = (version, to) => consumer('version:"VERSION"', `Get ${version}, see [a](${to}).`);
  const project = guarded(t, { VERSION: "1.0\n", "README.md": page("1.0", "docs/guide.md") });
  assertCommits(t, move(project, "docs/guide.md", "a.md"), { "README.md": page("1.0", "a.md") });
  move(project, "a.md", "b.md").write({ VERSION: "1.1\n" });
  assertCommits(t, project, { "README.md": page("1.1", "b.md") });
});

test("a folder follows most of its files", (t) => {
  const files = { "examples/a.js": "a", "examples/b.js": "b", "examples/c.js": "c" };
  const project = guarded(t, { ...files, "README.md": "[all](examples/)\n" });
  project.git("mv", "examples", "samples");
  assertCommits(t, move(project, "samples/c.js", "c.js"), { "README.md": "[all](samples/)\n" });
});

test("a file that is mostly rewritten needs its name, or the link's anchor", (t) => {
  const lines = (from, to) =>
    Array.from({ length: to - from }, (_, at) => `Line ${from + at} of it.\n`).join("");
  const project = guarded(t, {
    "a.md": `# Top\n${lines(10, 30)}`,
    "README.md": "[a](a.md) [b](a.md#top)\n",
  });
  project.write({ "a.md": null, "b.md": `# Top\n${lines(18, 38)}` });
  const output = assertCommits(t, project, { "README.md": "[a](a.md) [b](b.md#top)\n" });
  t.regex(output, /README\.md:1:5.*a\.md is gone/);
});

for (const [name, change, anchor] of [
  ["the same letters", ["## Install\n\nUnpack", "### In-stall\n\nOther"], "in-stall"],
  ["the same section", ["## Install", "## Set up"], "set-up"],
  ["an explicit anchor", ["## Install", "## Set up {#setup}"], "setup"],
  ["only the same position", [`## Install\n\n${INSTALL}`, "## Licence\n\nIt is free for all."]],
  ["two sections that are alike", ["## Install", `## Linux\n\n${INSTALL}\n\n## Windows`]],
]) {
  test(`a heading with ${name} ${anchor ? "is followed" : "gets a warning"}`, (t) => {
    const project = guarded(t, { "README.md": "[a](docs/guide.md#INSTALL)\n" });
    const output = assertCommits(t, project.edit("docs/guide.md", ...change), {
      "README.md": `[a](docs/guide.md#${anchor ?? "INSTALL"})\n`,
    });
    t.is(/no longer has the anchor #install/.test(output), !anchor);
    t.is(project.stage({ "docs/guide.md": "# Guide\n" }).commit().output === "", !anchor);
  });
}

test("a link whose anchor another heading takes is never touched", (t) => {
  const project = guarded(t, { "README.md": "[a](docs/guide.md#install)\n" });
  project
    .edit("docs/guide.md", "## Install", "## Set up")
    .edit("docs/guide.md", "## Use", "## Install");
  t.is(assertCommits(t, project, { "README.md": "[a](docs/guide.md#install)\n" }), "");
});

test("a section that moves to another page takes its links along", (t) => {
  const section = `## Use\n\n${USE}\n`;
  const project = guarded(t, {
    "README.md": "[a](docs/guide.md#use)\n",
    "docs/guide.md": `[b](#use)\n\n${GUIDE}`,
  });
  project.edit("docs/guide.md", section, "").write({ "docs/use.md": section });
  assertCommits(t, project, {
    "README.md": "[a](docs/use.md#use)\n",
    "docs/guide.md": `[b](use.md#use)\n\n${GUIDE.replace(section, "")}`,
  });
});

test("in a site, a target that leaves it or an anchor that differs there gets a warning", (t) => {
  const page = "[a](guide.md#use) [b](../docs/logo.png)\n";
  const project = guarded(t, {
    "mkdocs.yml": "site_name: a\n",
    "docs/a.md": page,
    "docs/logo.png": "png",
  });
  move(project, "docs/logo.png", "logo.png").edit("docs/guide.md", "## Use", "## Use & enjoy");
  const output = assertCommits(t, project, { "docs/a.md": page });
  t.regex(output, /#use--enjoy .* but #use-enjoy in the site/);
  t.regex(output, /logo\.png, outside this page's site/);
});

test("nothing is said of fixtures, excluded pages, a release's heading or included headings", (t) => {
  const page = "[a](/docs/guide.md)\n";
  const pages = {
    "test/fixtures/a.md": page,
    "old/a.md": page,
    "off/a.md": page,
    "README.md": "[a](CHANGELOG.md#unreleased) [b](all.md#use)\n",
  };
  const project = guarded(t, {
    ...pages,
    [CONFIG]: { links: { exclude: ["old/**"] } },
    [`off/${CONFIG}`]: { links: false },
    [`nested/${CONFIG}`]: {},
    "nested/a.md": page,
    "CHANGELOG.md": `## Unreleased\n\n${USE}\n`,
    "all.md": "## Use\n",
  });
  project.edit("CHANGELOG.md", "Unreleased", "1.0.0").write({ "all.md": '--8<-- "use.md"\n' });
  move(project, "docs/guide.md", "guide.md");
  t.notRegex(assertCommits(t, project, { ...pages, "nested/a.md": "[a](/guide.md)\n" }), /warning/);
});

test("without the key, links are left alone", (t) => {
  const project = guarded(t, { [CONFIG]: {}, "README.md": "[a](docs/guide.md)\n" });
  t.is(
    assertCommits(t, move(project, "docs/guide.md", "a.md"), {
      "README.md": "[a](docs/guide.md)\n",
    }),
    "",
  );
});

test("line ends, the encoding and unstaged lines stay", (t) => {
  const wide = (to) => Buffer.from(`\uFEFF[a](${to})\r\n`, "utf16le");
  const page = (to, end) => `[a](${to})\r\n\r\nOne.\r\n${end}\r\n`;
  const project = guarded(t, {
    "wide.md": wide("docs/guide.md"),
    "README.md": page("docs/guide.md", "Two."),
  });
  move(project, "docs/guide.md", "a.md").write({
    "README.md": page("docs/guide.md", "[draft](b.md)"),
  });
  t.is(project.commit().code, 0);
  t.is(project.committed("README.md"), page("a.md", "Two."));
  t.is(project.read("README.md"), page("a.md", "[draft](b.md)"));
  t.deepEqual(project.bytes("wide.md"), wide("a.md"));
  t.is(project.status(), " M README.md\n");
});

test("the mode holds", (t) => {
  const project = move(
    guarded(t, { "README.md": "[a](docs/guide.md)\n" }),
    "docs/guide.md",
    "a.md",
  );
  t.is(assertUntouched(t, project, () => project.run("--mode", "block")).code, 1);
  t.is(project.run("--mode", "write").code, 1);
  t.is(project.read("README.md"), "[a](a.md)\n");
  t.is(project.staged("README.md"), "[a](docs/guide.md)\n");
});

test("a link in a block is mended at its source, beside a tag that follows", (t) => {
  const files = (folder) => ({
    "docs.t.md": provider("more", `[a](${folder}/guide.md)`),
    "parts/a.md": `[b](../${folder}/guide.md)\n`,
    "README.md":
      consumer("more", `[a](${folder}/guide.md)`) +
      consumer('file:"parts/a.md"', `[b](${folder}/guide.md)`) +
      consumer(`file:"${folder}/guide.md#use"`, `## Use\n\n${USE}`) +
      `\n[c](${folder}/guide.md)\n`,
  });
  const project = guarded(t, files("docs"));
  t.is(project.run("check").code, 0);
  project.git("mv", "docs", "manual");
  assertCommits(t, project, files("manual"));
});

test("a provider whose pages would need different links is left, with a warning", (t) => {
  const text = "[a](guide.md)";
  const files = {
    "docs.t.md": provider("more", text),
    "a.md": consumer("more", text),
    "docs/a.md": consumer("more", text),
  };
  const project = move(guarded(t, { ...files, "guide.md": "Other.\n" }), "guide.md", "start.md");
  t.regex(assertCommits(t, project, files), /a\.md:3:5.*comes from docs\.t\.md/);
});

test("a merge mends the links that one side made to what the other moved", (t) => {
  const project = guarded(t);
  project.git("checkout", "--quiet", "-b", "side");
  project.save({ "new.md": "[a](docs/guide.md)\n" }).git("checkout", "--quiet", "main");
  move(project, "docs/guide.md", "a.md").commit();
  project.git("merge", "--no-commit", "side");
  assertCommits(t, project, { "new.md": "[a](a.md)\n" });
});

test("check --since gives the links that a branch broke as a patch", (t) => {
  const project = guarded(t, { "README.md": "[a](docs/guide.md#use)\n" });
  t.like(project.run("check", "--since", "HEAD", "--strict"), { code: 0 });
  move(project, "docs/guide.md", "a.md").edit("a.md", "## Use", "## Boil").save();
  const { code, stdout } = project.run("check", "--since", "HEAD~1");
  t.is(code, 1);
  t.regex(
    project.run("check", "--since", "HEAD~1", "--format", "github").stdout,
    /::error file=README\.md,line=1.*a\.md#boil/,
  );
  project.exec("git", ["apply"], { input: stdout });
  t.is(project.read("README.md"), "[a](a.md#boil)\n");
  t.is(project.run("check", "--since", "HEAD~1").code, 0);
});

test("a config that the one from init hides is named, when it comes and by check", (t) => {
  const project = guarded(t, { "a.t.md": provider("a", "A."), "a.md": consumer("a", "A.") });
  const hidden = /docs-staged\.config\.mjs.*not read, since \.docs-stagedrc\.json comes first/;
  project.write({ "docs-staged.config.mjs": "export default {};\n" });
  t.regex(assertCommits(t, project, {}), hidden);
  t.is(assertCommits(t, project.write({ "a.md": "A.\n\n" + consumer("a", "A.") }), {}), "");
  const { code, output } = project.run("check", "--strict");
  t.is(code, 0);
  t.regex(output, hidden);
});

test("init turns links on, and respects a false", (t) => {
  const project = repository(t, { "README.md": "# A\n" });
  t.regex(project.run("init").stdout, /makes links follow[^]*guards the links/);
  t.deepEqual(JSON.parse(project.read(CONFIG)), { links: true });
  t.regex(project.run("doctor").stderr, /until it is staged[^]*guards the links.*nothing to mend/);
  t.notRegex(project.write({ [CONFIG]: { links: false } }).run("init").stdout, /links/);
  t.deepEqual(JSON.parse(project.read(CONFIG)), { links: false });
  project.write({ [CONFIG]: null, "docs-staged.config.mjs": "export default {};\n" });
  t.regex(project.run("init").stderr, /docs-staged\.config\.mjs[^]*links/);
});
