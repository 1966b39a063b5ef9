import test from "ava";
import fc from "fast-check";
import { block, filled, manifest } from "../../support/mdat.js";
import { folder } from "../../support/project.js";

const RULES = { ".mdatrc.json": { one: "a | b", two: "First.\n\nSecond.", soft: "a\nb" } };
const TITLE = block("title", "# tide");

const LAYOUTS = {
  "extra dashes": ["<!--- title --->\n", "<!--- title --->\n\n# tide\n\n<!-- /title -->\n"],
  "no final newline": ["<!-- title -->", TITLE.trimEnd()],
  "CRLF line ends": ["<!-- title -->\r\n", TITLE.replaceAll("\n", "\r\n")],
  "a table cell": [
    "| x |\n| - |\n| <!-- one --> |\n",
    "| x |\n| - |\n| <!-- one -->a \\| b<!-- /one --> |\n",
  ],
  "paragraphs in a sentence": ["So <!-- two -->\n", "So <!-- two -->First. Second.<!-- /two -->\n"],
  "a line break in a quoted sentence": [
    "> So <!-- soft -->\n",
    "> So <!-- soft -->a\n> b<!-- /soft -->\n",
  ],
  "paragraphs in a pair on one line": [
    "<!-- two --><!-- /two -->\n",
    block("two", "First.\n\nSecond."),
  ],
  "paragraphs in a tight list": [
    "- <!-- two -->\n- x\n",
    "- <!-- two -->\n  First.\n\n  Second.\n  <!-- /two -->\n- x\n",
  ],
  "a tag over two lines of a quote": [
    "> <!-- title({\n> prefix: 'A ' }) -->\n",
    "> <!-- title({\n> prefix: 'A ' }) -->\n>\n> # A tide\n>\n> <!-- /title -->\n",
  ],
  "a tag after a closed element": ["<p>x</p>\n<!-- title -->\n", `<p>x</p>\n${TITLE}`],
  "a comment in the body": [block("title", "<!-- note -->\n\n<!-- toc -->"), TITLE],
  "a placeholder before a pair": [
    `<!-- title -->\n\nMine.\n\n${TITLE}`,
    `${TITLE}\nMine.\n\n${TITLE}`,
  ],
};

for (const [name, [before, after]] of Object.entries(LAYOUTS)) {
  test(`lays out ${name}`, (t) => t.is(filled(t, before, RULES), after));
}

const NOT_OURS = [
  "---\nnote: <!-- title -->\n---",
  "<!-- toc -->\n\n- [x](#x)\n\n<!-- tocstop -->",
  "<!-- fix (later) -->",
  "<!-- code review (later) -->",
  "<!-- // title -->",
  "<!--+ Generated. +-->",
  "<!-- mdat -->",
  "<!-- docs TOC -->\nx\n<!-- /docs -->",
  "<!-- @include: part.md -->\nx\n<!-- /include -->",
  "<div>\n<!-- title -->\n<!-- /title -->\n</div>",
].join("\n\n");

for (const version of ["1.4.2", "2.3.6"]) {
  test(`${version} leaves look-alike comments alone, and says nothing of them`, (t) => {
    const project = folder(t, {
      "package.json": manifest({}, version),
      ".docs-stagedrc.json": { dialects: { revise: false, "markdown-magic": false } },
      "readme.md": `${NOT_OURS}\n\n${TITLE}`,
    });
    t.regex(
      project.run("check").output,
      /^Checked 1 block: none is stale\. 1 block not checked\.\n$/,
    );
  });
}

test("doctor names the comments that nearly are tags", (t) => {
  const readme = "<!-- code review (later) -->\n\n<div>\n<!-- title -->\n</div>\n";
  const { output } = folder(t, { "package.json": manifest(), "readme.md": readme }).run("doctor");
  t.regex(output, /readme.md:1:1.*words follow it/);
  t.regex(output, /readme.md:4:1.*inside an HTML element/);
});

test("a pair with no rule keeps its body, with a warning", (t) => {
  const project = folder(t, { "package.json": manifest(), "readme.md": block("titel", "Mine.") });
  const { code, stderr } = project.run("check");
  t.is(code, 0);
  t.regex(stderr, /no rule "titel"[^]*Did you mean "title"/);
});

test("reports each fault in one run, and writes nothing", (t) => {
  const readme = [
    "<!-- title -->",
    "> <!-- /title -->",
    "<!-- toc({ depth: 9 }) -->",
    "<!-- badges({ npm: ) -->",
    '<!-- code({ file: "../secret" }) -->',
    "<!-- banner -->",
    "<!-- header({ titleCase: true }) -->",
  ].join("\n\n");
  const project = folder(t, { "package.json": manifest(), "readme.md": readme });
  const { code, stderr } = project.run("update");
  t.is(code, 2);
  t.regex(stderr, /readme.md:3:3.*no opening tag/);
  t.regex(stderr, /readme.md:5:1.*"depth" has a wrong value/);
  t.regex(stderr, /readme.md:7:1.*not valid JSON5/);
  t.regex(stderr, /readme.md:9:1.*outside the repository/);
  t.regex(stderr, /readme.md:11:1.*no image/);
  t.regex(stderr, /readme.md:13:1.*list of options/);
  t.is(project.read("readme.md"), readme);
});

test("versions before 2 read every spelling of options", (t) => {
  const files = { "package.json": manifest({}, "^1.4.0") };
  const tags = [' prefix: "A "', '{prefix: "A "}', '(prefix: "A ")', '({prefix: "A "})'];
  const readme = tags.map((options) => `<!-- title${options} -->\n`).join("\n");
  t.is(filled(t, readme, files).match(/^# A tide$/gm).length, tags.length);
});

test("scans megabytes of unclosed comments, and fills thousands of blocks", (t) => {
  const project = folder(t, {
    "package.json": manifest(),
    "hostile.md": `${"a <!-- title ` ``".repeat(90_000)}\n\n<div>${"<a".repeat(700_000)}<!-- x -->`,
    "many.md": "- Now <!-- description -->\n".repeat(5000),
  });
  t.regex(project.run("update").stderr, /refreshed 5000 blocks in 1 file/);
});

test("on generated documents, a second update changes nothing", (t) => {
  const start = fc.constantFrom("", "", "> ", "- ", "  ", "1. ", "# ", "Text ", "> - ");
  const piece = fc.constantFrom("<!-- one -->", "<!-- two -->", "<!-- soft -->", "", "x", "<p>");
  const line = fc.tuple(start, piece, fc.constantFrom("", "", " tail", " <!-- two -->"));
  const documents = fc.sample(fc.array(line, { maxLength: 8 }), { seed: 5, numRuns: 300 });
  const files = documents.map((lines, index) => [
    `${index}.md`,
    lines.map((parts) => `${parts.join("")}\n`).join(""),
  ]);
  const project = folder(t, { ...RULES, ...Object.fromEntries(files) });
  const first = project.run("update");
  t.is(first.code, 0, first.stderr);
  const second = project.run("check");
  t.is(second.code, 0, second.output);
});
