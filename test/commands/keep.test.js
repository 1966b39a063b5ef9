import test from "ava";
import { assertUntouched, consumer, provider } from "../support/native.js";
import { folder, repository } from "../support/project.js";

const INTRO = "It boils teh water.\n\nOne.\nTwo.\nThree.\n\nIt is quiet.";
const SHARED = {
  "docs.t.md": provider("intro", INTRO),
  "README.md": consumer("intro"),
  "other.md": consumer("intro"),
};

function filled(t, files) {
  const project = repository(t).write(files);
  t.is(project.run("update").code, 0);
  return project.save();
}

function assertKept(t, project, ...args) {
  const { code, output } = project.run("keep", ...args);
  t.is(code, 0, output);
  t.is(project.run("check").code, 0);
}

function assertRefused(t, project, message, ...args) {
  const { code, output } = assertUntouched(t, project, () => project.run("keep", ...args));
  t.is(code, 1, output);
  t.regex(output, message);
}

test("an edit goes to the provider and to its other consumers, and is not staged", (t) => {
  const project = filled(t, SHARED).edit("README.md", "teh", "the");
  t.regex(
    assertUntouched(t, project, () => project.run("keep", "--dry-run")).stdout,
    /^\+It boils the/m,
  );
  assertKept(t, project);
  t.is(project.read("docs.t.md"), provider("intro", INTRO.replace("teh", "the")));
  t.is(project.status(), " M README.md\n M docs.t.md\n M other.md\n");
});

const CARRIED = {
  "a doc comment": [
    {
      "docs.t.md": provider("intro", "First.\n\n- item"),
      "a.js": "/**\n * <!-- {=intro} -->\n * <!-- {/intro} -->\n */\n",
    },
    ["a.js", " * - item\n", " * - item\n *   - inner\n *\n * Last.\n"],
    ["docs.t.md", provider("intro", "First.\n\n- item\n  - inner\n\nLast.")],
  ],
  "a dedented region": [
    {
      "a.py": "def f():\n    # region demo\n    if a:\n        b()\n    # endregion\n    b()\n",
      "README.md": consumer('code:"a.py#demo"'),
    },
    ["README.md", "    b()\n", "    c()\nd()\n"],
    [
      "a.py",
      "def f():\n    # region demo\n    if a:\n        c()\n    d()\n    # endregion\n    b()\n",
    ],
  ],
  "a section with rebased links": [
    {
      "docs/a.md": "# A\n\nSee it.\n\n## Use\n\nSee [it](b.md).\n",
      "README.md": consumer('file:"docs/a.md#use"'),
    },
    ["README.md", "(docs/b.md).", "(docs/c.md) and ![this](logo.png)."],
    ["docs/a.md", "# A\n\nSee it.\n\n## Use\n\nSee [it](c.md) and ![this](../logo.png).\n"],
  ],
  "words beside a template's value": [
    {
      ".docs-stagedrc.json": { data: { pkg: "pkg.json" } },
      "pkg.json": { v: "1.2" },
      "docs.t.md": provider("intro", "Versoin {{ pkg.v }} is out."),
      "README.md": consumer("intro"),
    },
    ["README.md", "Versoin 1.2 is out.", "Version 1.2 is here."],
    ["docs.t.md", provider("intro", "Version {{ pkg.v }} is here.")],
  ],
  "a block inside an included file": [
    {
      "docs.t.md": provider("intro", "Helo."),
      "a.md": `Above.\n\n${consumer("intro")}`,
      "README.md": consumer('file:"a.md"'),
    },
    ["README.md", "Helo", "Hello"],
    ["docs.t.md", provider("intro", "Hello.")],
  ],
  "a file with CRLF, for markdown-magic": [
    {
      "a.js": "one();\r\ntwo();\r\n",
      "README.md": "<!-- doc-gen CODE src=a.js -->\n<!-- end-doc-gen -->\n",
    },
    ["README.md", "one();\n", "one();\nhalf();\n"],
    ["a.js", "one();\r\nhalf();\r\ntwo();\r\n"],
  ],
  "the right one of two equal lines": [
    { "a.js": "go();\nstop();\ngo();\nstop();\n", "README.md": consumer('code:"a.js#L3-L4"') },
    ["README.md", "go()", "run()"],
    ["a.js", "go();\nstop();\nrun();\nstop();\n"],
  ],
};
for (const [name, [files, edit, [source, expected]]] of Object.entries(CARRIED)) {
  test(`an edit is carried back to ${name}`, (t) => {
    const project = filled(t, files).edit(...edit);
    const edited = project.read(edit[0]);
    assertKept(t, project);
    t.is(project.read(source), expected);
    t.is(project.read(edit[0]), edited);
  });
}

test("ranges follow the lines that an edit adds", (t) => {
  const files = {
    "a.js": "a();\nb();\nc();\nd();\n",
    "README.md": consumer('code:"a.js#L2-L3"'),
    "other.md": consumer('code:"a.js#L4"'),
  };
  const project = filled(t, files).edit("README.md", "c();\n", "c();\nmore();\n");
  project.git("add", "README.md");
  assertKept(t, project);
  t.is(project.commit().output, "");
  t.is(project.committed("a.js"), "a();\nb();\nc();\nmore();\nd();\n");
  t.regex(project.committed("README.md") + project.committed("other.md"), /#L2-L4[^]*#L5"/);
});

test("a stale body is no edit, and a later change of the source stays", (t) => {
  const project = filled(t, SHARED).edit("docs.t.md", "quiet", "silent");
  t.regex(
    assertUntouched(t, project, () => project.run("keep")).stderr,
    /No block has a hand edit/,
  );
  assertKept(t, project.edit("README.md", "teh", "the"));
  t.regex(project.read("docs.t.md"), /the water[^]*silent/);
});

test("a staged edit is staged in its source, without the drafts", (t) => {
  const project = filled(t, SHARED).edit("README.md", "teh", "the");
  project.git("add", "README.md");
  t.regex(project.commit().output, /docs-staged keep/);
  project
    .edit("docs.t.md", "quiet", "DRAFT")
    .write({ "other.md": `DRAFT\n\n${project.read("other.md")}` });
  assertKept(t, project);
  t.is(project.commit().code, 0);
  for (const name of Object.keys(SHARED)) {
    t.regex(project.committed(name), /the water/);
    t.notRegex(project.committed(name), /DRAFT/);
    t.regex(project.read(name), /the water[^]*DRAFT/);
  }
});

test("a draft that `update` brought into the body is not taken for the edit", (t) => {
  const project = filled(t, SHARED).edit("docs.t.md", "quiet", "DRAFT");
  project.run("update");
  project.edit("README.md", "teh", "the").git("add", "README.md");
  assertKept(t, project);
  t.is(project.staged("docs.t.md"), provider("intro", INTRO.replace("teh", "the")));
});

test("an edit of a template's value is refused", (t) => {
  const [files] = CARRIED["words beside a template's value"];
  assertRefused(
    t,
    filled(t, files).edit("README.md", "1.2", "1.20"),
    /README\.md:3:1.*template's value/,
  );
});

test("an edit of a generated list is refused", (t) => {
  const project = filled(t, { "README.md": `${consumer("toc")}\n## Use\n` }).edit(
    "README.md",
    "[Use]",
    "[Usage]",
  );
  assertRefused(t, project, /README\.md:3:1/);
});

test("copies that were edited alike are kept, and others refused", (t) => {
  const project = filled(t, SHARED)
    .edit("README.md", "teh", "the")
    .edit("other.md", "quiet", "calm");
  assertRefused(t, project, /edited differently/);
  assertRefused(
    t,
    project,
    /other\.md:9:1.*edited differently from the one at README\.md:1/,
    "README.md",
  );
  assertKept(t, project.edit("other.md", "calm", "quiet").edit("other.md", "teh", "the"));
});

test("a clash with a later change of the source is refused", (t) => {
  const project = filled(t, SHARED)
    .edit("README.md", "teh", "the")
    .edit("docs.t.md", "teh", "some");
  assertRefused(t, project, /README\.md:3:1.*clashes/);
  project.git("add", "--all");
  project.edit("docs.t.md", "some", "teh");
  assertRefused(t, project, /clashes/);
});

test("outside git it says why it cannot work", (t) => {
  t.regex(folder(t, SHARED).run("keep").stderr, /needs a git repository/);
});

test("an edit is kept when its source has moved in the same commit", (t) => {
  const files = {
    "a.js": "a();\nb();\nc();\nd();\n",
    "README.md": consumer('code:"a.js#L2-L3"'),
    "other.md": consumer('code:"a.js#L3-L4"'),
  };
  const project = filled(t, files).edit("README.md", "c()", "see()");
  project.write({ "a.js": null, "b.js": `z();\n${files["a.js"]}` }).git("add", "--all");
  t.is(project.run("keep").code, 0);
  t.is(project.commit().code, 0);
  t.regex(project.committed("README.md"), /b\.js#L3-L4[^]*js\nb\(\);\nsee\(\);\n`/);
  t.regex(project.committed("other.md"), /b\.js#L4-L5[^]*js\nsee\(\);\nd\(\);\n`/);
  t.is(project.status(), "");
});

test("a kept edit can be edited again, and is then ours", (t) => {
  const project = filled(t, SHARED);
  assertKept(t, project.edit("README.md", "teh", "the"));
  assertKept(t, project.edit("README.md", "the water", "some water"));
  t.is(project.edit("docs.t.md", "some", "any").commit("--all").code, 0);
  t.regex(project.committed("README.md"), /any water/);
});

test("what a command has read of a draft is not staged", (t) => {
  const config = { data: { word: { command: "cat word.txt", watch: ["word.txt"] } } };
  const files = {
    ...SHARED,
    "docs.t.md": provider("intro", `${INTRO} {{ word }}`),
    ".docs-stagedrc.json": config,
    "word.txt": "Yes",
  };
  const project = filled(t, files).edit("README.md", "teh", "the");
  project.git("add", "README.md");
  assertKept(t, project.write({ "word.txt": "DRAFT" }));
  t.regex(project.staged("docs.t.md"), /the water/);
  t.notRegex(project.git("diff", "--cached"), /DRAFT/);
});

test("an edit that a commit has passed by does not undo that commit", (t) => {
  const project = filled(t, SHARED).edit("README.md", "teh", "the");
  project.edit("docs.t.md", "quiet", "silent").git("add", "docs.t.md");
  t.regex(project.commit().output, /docs-staged keep/);
  assertKept(t, project);
  t.regex(project.read("docs.t.md"), /the water[^]*silent/);
});

test("text typed into a new block stays, even with no record of what we wrote", (t) => {
  const typed = consumer("intro", "My own words.");
  const project = filled(t, SHARED).write({ ".git/docs-staged": null, "new.md": typed });
  t.is(project.edit("README.md", "teh", "the").run("keep").code, 0);
  t.regex(project.read("other.md"), /the water/);
  t.is(project.read("new.md"), typed);
});

test("what a config has made of a draft is not staged", (t) => {
  const project = filled(t, {
    ...SHARED,
    "docs.t.md": provider("intro", `${INTRO}\n\n{{ word }}`),
    "docs-staged.config.cjs":
      'module.exports = { data: { word: require("fs").readFileSync(`${__dirname}/choice`, "utf8") } };',
    choice: "a.txt",
    "a.txt": "Yes",
    "b.txt": "DRAFT",
  });
  project.edit("README.md", "teh", "the").git("add", "README.md");
  assertKept(t, project.write({ choice: "b.txt" }));
  t.regex(project.staged("docs.t.md"), /the water/);
  t.notRegex(project.git("diff", "--cached"), /DRAFT/);

  project.git("reset", "--hard");
  project.edit("README.md", "teh", "any").git("add", "README.md");
  assertKept(t, project);
  t.regex(project.staged("other.md"), /any water/);
});

const HARMS = {
  "a value behind a YAML anchor": [
    { "a.yml": "usual: &usual\n  seconds: 30\ntrial:\n  kettle: *usual\n" },
    ['table:"a.yml#trial"', "30", "45"],
    /would also change the value usual\.seconds in a\.yml/,
  ],
  "a column that is left out": [
    { "a.yml": "- { a: &n 30, b: *n }\n" },
    ['table:"a.yml":"a"', "30", "45"],
    /would also change the column "b"/,
  ],
  "a link of another section": [
    { "a.md": "## One\n\n[a][site]\n\n## Two\n\n[b][site]\n\n[site]: https://example.com/old\n" },
    ['file:"a.md#one"', "/old", "/new"],
    /would also change the link \[site\]/,
  ],
  "the end of a comment": [
    { "a.js": "/** Reads all files. */\nfunction a() {}\n" },
    ['doc:"a.js#a"', "all", "`**/*.js`"],
    /would break the syntax of a\.js/,
  ],
  "a comment of Java": [
    { "A.java": "/** Reads the home. */\nclass A {}\n" },
    ['doc:"A.java#A"', "the home", "`C:\\users`"],
    /would break the syntax of A\.java/,
  ],
  "the syntax of code": [
    { "a.py": "def a():\n    return max(1, 2)\n" },
    ['code:"a.py"', "2)", "2"],
    /would break the syntax of a\.py/,
  ],
  "the syntax of data": [
    { "a.json": '{ "a": 1 }\n' },
    ['code:"a.json"', "1", "one"],
    /would break the syntax of a\.json/,
  ],
  "an encoding": [
    { "a.txt": Buffer.from("Un caf\xE9 noir.\n", "latin1") },
    ['file:"a.txt"', "noir", "чёрный"],
    /holds "ч", which a\.txt cannot/,
  ],
};
for (const [name, [files, [tag, from, to], reason]] of Object.entries(HARMS)) {
  test(`an edit is refused that would harm ${name}`, (t) => {
    const project = filled(t, { ...files, "README.md": consumer(tag) });
    assertRefused(t, project.edit("README.md", from, to), reason);
  });
}

for (const [prefix, written] of [
  ["", "C:\\\\new\\\\Users"],
  ["r", "C:\\new\\Users"],
]) {
  test(`a backslash reaches a docstring as Python reads it: ${prefix}"""`, (t) => {
    const source = (text) => `def a():\n    ${prefix}"""Reads ${text} first."""\n`;
    const project = filled(t, { "a.py": source("home"), "README.md": consumer('doc:"a.py#a"') });
    assertKept(t, project.edit("README.md", "home", "C:\\new\\Users"));
    t.is(project.read("a.py"), source(written));
  });
}

test("an edit that was kept and discarded is an edit when it is typed again", (t) => {
  const project = filled(t, SHARED);
  const type = (page) => project.edit(page, "teh", "the").git("add", page);
  type("README.md");
  assertKept(t, project);
  project.git("reset", "--hard");
  type("README.md");
  t.regex(project.commit().stderr, /was edited by hand/);
  assertKept(t, project);
  t.regex(project.read("docs.t.md"), /the water/);
  project.git("reset", "--hard");
  type("other.md");
  t.regex(project.commit().stderr, /git show [\da-f]{40}/);
});

test("a search-and-replace over many lines changes only those that the block shows", (t) => {
  const lines = (word, from, to) =>
    Array.from({ length: to - from }, (_, n) => `total = ${word} * ${(from + n) % 7}\n`).join("");
  const project = repository(t, {
    "a.py": lines("price", 0, 300),
    "README.md": consumer('code:"a.py#L101-L200"'),
  });
  project.run("update");
  project.save().write({ "README.md": project.read("README.md").replaceAll("price", "cost") });
  t.is(project.run("keep").code, 0);
  t.is(
    project.read("a.py"),
    lines("price", 0, 100) + lines("cost", 100, 200) + lines("price", 200, 300),
  );
});

test("a source outside a sparse checkout is named, with the way to get it", (t) => {
  const project = repository(t, {
    "far/a.txt": "old\n",
    "README.md": consumer('file:"far/a.txt"', "old"),
  });
  project.git("sparse-checkout", "set", "--cone", "near");
  const { code, stderr } = project.edit("README.md", "old", "mine").run("keep");
  t.is(code, 1);
  t.regex(stderr, /belongs in far\/a\.txt.*\n.*`git sparse-checkout add far`/);
});

test("the hook does not offer keep for an edit that it cannot carry", (t) => {
  const project = repository(t, {
    "mdt.json": { port: 80 },
    "docs.t.md": provider("a", "On {{ port }}."),
    "README.md": consumer("a", "On 80."),
  });
  const { code, stderr } = project.stage({ "README.md": consumer("a", "On 81.") }).commit();
  t.is(code, 1);
  t.regex(stderr, /Make the edit at docs\.t\.md:\d instead, and stage it\. `docs-staged update`/);
});
