import test from "ava";
import { folder, updated } from "../../support/project.js";
import { fence, fills, installed, refuses, rewrites, v2, v3, v4 } from "./blocks.js";

const SCRIPT = `// caption
one() // why

// dead
// code
// demo
two()
// demo
  // CODE_SECTION:x:START
  three()
  // CODE_SECTION:INCLUDE four()
  // CODE_SECTION:x:END
`;

test("CODE", (t) => {
  const rows = [
    ["CODE src=a.js lines=2-2 header='// a.js'", fence("js", "// a.js\none() // why")],
    ["CODE src=a.js lines=[7,7] syntax=TS", fence("ts", "two()")],
    ["CODE src=a.js section=demo", fence("js", "two()")],
    ["CODE src=a.js id=x", fence("js", "three()\nfour()")],
    ["CODE src=a.js lines=1-2 trimSingleLineComments", fence("js", "one()")],
    ["CODE src=a.js lines=1-7 trimDeadCode", fence("js", "// caption\none() // why\ntwo()")],
    ["CODE src=/fenced.txt", `\`${fence("txt", fence("", "x"))}\``],
    ["CODE src=lib.old/b.js lines=9-3", fence("js", "// ```$&")],
  ];
  fills(t, v4, rows, { "a.js": SCRIPT, "fenced.txt": fence("", "x"), "lib.old/b.js": "// ```$&" });
});

test("FILE", (t) => {
  const guide = "---\na: 1\n---\n# Guide\n\n## `One`\n\n1\n\n### Sub\n\n## Two\n\n2\n\n## End\n";
  const rows = [
    ["FILE src=g.md sections='end, one'", "## `One`\n\n1\n\n### Sub\n\n## End"],
    ["FILE src=g.md heading=3 shiftHeaders=-1 textAfter=!", "## Sub!"],
    ["FILE src=g.md sections=[Two, Nil] allowMissingSections", "## Two\n\n2"],
    ["FILE src=g.md removeLeadingH1", guide.slice(guide.indexOf("## ")).trim()],
    ["FILE src=g.md trimFrontmatter=false", guide.trim()],
  ];
  fills(t, v4, rows, { "g.md": guide });
});

test("two files may include sections of each other", (t) => {
  const page = (own, other, text) => `# ${own}\n\n# Rest\n\n${v4(other, text)}`;
  const files = { "b.md": page("B", "FILE src=README.md section=A") };
  const call = "FILE src=b.md section=B";
  rewrites(t, page("A", call), page("A", call, "# B"), files);
});

test("each bad source is reported at its tag", (t) => {
  const calls = [
    "FILE src=gone.md",
    "FILE src=../outside.txt",
    "CODE src=.git/config",
    "FILE src=g.md section=Instal",
    "CODE src=g.md id=x",
    "fileTree exclude=['(']",
    "TOC maxDepth=deep",
  ];
  refuses(
    t,
    calls.map((call) => v4(call)).join(""),
    { "g.md": "# Install\n" },
    /README.md:1:1.*gone.md is missing/,
    /:3:1.*outside the repository/,
    /:5:1.*into .git/,
    /Did you mean "Install"/,
    /:9:1.*CODE_SECTION:x:START/,
    /:11:1.*not a valid regular expression/,
    /:13:1.*not a whole number/,
  );
});

test("a pattern that would backtrack for ever is stopped", (t) => {
  const page = `${v2("TOC:excludeText=(a+)+b")}\n## ${"a".repeat(60)}\n`;
  refuses(t, page, {}, /`excludeText` ran over the limit/);
});

const HEADINGS = `
## 🚀 Go

#### C# café

<h2>In <b>HTML</b></h2>

<!--
## Hidden
-->

> ## Quoted

## 🚀 Go
`;

test("TOC follows its version", (t) => {
  const page = (block, ...lines) => `# Title\n\n${block("TOC", lines.join("\n"))}${HEADINGS}`;
  const modern = ["- [🚀 Go](#go)", "  - [C# café](#c-caf)", "- [In <b>HTML</b>](#in-bhtmlb)"];
  rewrites(t, page(v3), page(v3, ...modern, "- [🚀 Go](#go-1)"));
  const classic = (bullet) => [
    "- [🚀 Go](#-go)",
    `    ${bullet} [C&#035; café](#c-caf%C3%A9)`,
    "- [In HTML](#in-html)",
    "- [🚀 Go](#-go-1)",
  ];
  rewrites(t, page(v2), page(v2, ...classic("-")));
  rewrites(t, page(v2), page(v2, ...classic("+")), installed("^1.0.0"));
});

test("sectionToc lists generated headings in the same run", (t) => {
  const list = "<details>\n<summary>A contents</summary>\n\n- [B](#b)\n\n</details>";
  const page = (toc, part) =>
    `## A\n\n${v4("sectionToc", toc)}${v4("FILE src=b.md", part)}\n## C\n`;
  rewrites(t, page(), page(list, "### B"), { "b.md": "### B\n" });
});

test("wordCount is right after one run, with several in a file", (t) => {
  fills(t, v4, [
    ["wordCount", "16"],
    ["wordCount", "16"],
  ]);
});

test("fileTree", (t) => {
  const files = {
    "s/a/b/c.js": "",
    "s/z.js": "12345",
    "s/.env": "",
    "s/dist/x": "",
    "s/x.log": "",
  };
  const tree = "└── s/\n    ├── a/\n    │   └── b/\n    │       ...\n    └── z.js (5 B)";
  const rows = [
    ["fileTree src=s maxDepth=2 showSize exclude=['*.log']", fence("", tree)],
    ["fileTree src=s format=list includeFiles=false", "- **s/**\n  - **a/**\n    - **b/**"],
  ];
  fills(t, v4, rows, files);
});

test("a tree of the root is in sync in a clone of any name", (t) => {
  const page = (name) => v4("fileTree showSize", fence("", `└── ${name}/\n    └── README.md`));
  t.is(updated(t, { "README.md": v4("fileTree showSize") }).read("README.md"), page("project"));
  t.is(folder(t, { "README.md": page("other") }).run("check").code, 0);
});

test("install keeps wording that fits, and follows a rename", (t) => {
  const worded = (name) =>
    `# Installation\n\nGet \`${name}\`, old friend: \`npm install ${name} \``;
  const page = (name, dev) => v4("install", worded(name)) + v4("install isDev header=Dev", dev);
  const fresh = `# Dev\n\n${fence("sh", "npm install kite -D")}`;
  rewrites(t, page("old", worded("kite")), page("kite", fresh), installed("4"));
});

test("a section may be named by a version such as 1.10", (t) => {
  const project = updated(t, {
    "log.md": "## 1.1\nOld.\n## 1.10\nNew.\n",
    "README.md": "<!-- docs FILE src=log.md section=1.10 -->\n<!-- /docs -->\n",
  });
  t.regex(project.read("README.md"), /-->\n## 1\.10\nNew\.\n<!--/);
});
