// Compares our lists with those of the real doctoc and markdown-toc, on generated headings.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import test from "ava";
import { fromMarkdown } from "mdast-util-from-markdown";
import { check, update } from "docs-staged";
import fc from "fast-check";
import { folder } from "../support/project.js";
import { holdsFor, inScope } from "../support/properties.js";
import { tool } from "../support/tools.js";

const WORDS = [
  ...["Kiln", "kiln", "Glaze", "a", "1.2", "max_heat", "_soft_", "*hot*", "**Hot**", "~~cold~~"],
  ...[
    "`fire(a, b)`",
    "`<T>`",
    "`[0]`",
    "<b>bold</b>",
    "&",
    "&amp; co",
    "-",
    "--",
    "–",
    "—",
    "?",
    "50%",
  ],
  ...[
    "%2F",
    "a/b",
    "$1",
    "it's",
    '"so"',
    "\\*",
    "(so)",
    "[so]",
    "¿Qué?",
    "ÉMAIL",
    "x²",
    "窯。",
    "Печь",
  ],
  ...["🔥", "👩‍🔬", "⚠️", ":fire:", "constructor", "a  b", "a\tb", "a\u00A0b", "a\u3000b"],
  ...[
    "[link](a.md)",
    "![badge](a.svg)",
    "[![badge](a.svg)](b)",
    "[named][ref]",
    "at <https://a.example>",
  ],
];
const latin = fc.integer({ min: 0xc0, max: 0x17e }).map((code) => String.fromCharCode(code));
const textOf = (words) =>
  fc
    .array(fc.oneof({ weight: 6, arbitrary: fc.constantFrom(...words) }, latin), {
      minLength: 1,
      maxLength: 3,
    })
    .map((parts) => parts.join(" "));
const level = fc.integer({ min: 1, max: 6 });

function sections(words, ...more) {
  const atx = fc.tuple(level, textOf(words)).map(([n, text]) => `${"#".repeat(n)} ${text}`);
  const section = fc.oneof(
    { weight: 8, arbitrary: atx },
    { weight: 2, arbitrary: fc.constantFrom("## Same", "### Same", "## Same!", "## Closed ##") },
    fc
      .tuple(textOf(words), fc.constantFrom("===", "---"))
      .map(([text, line]) => `A ${text}\n${line}`),
    atx.map((line) => `> ${line}`),
    atx.map((line) => `- item\n\n  ${line}\n\nText.`),
    fc.constantFrom("```\n# code\n```", "Text.", "Two\nlines\n---", "##"),
    ...more,
  );
  return fc.array(section, { minLength: 1, maxLength: 10 }).map((all) => all.join("\n\n"));
}

const flags = (...choices) =>
  fc.tuple(...choices.map((one) => fc.constantFrom([], ...one))).map((all) => all.flat());
const quoted = (args) => args.map((word) => `"${word}"`).join(" ");

const ENTRY = /^[ \t]*[-+*] (?=\[.*\n?.*\]\(#)/gm;

function isEachEntryAnItem(text) {
  const itemsIn = (node) => [
    ...(node.type === "listItem" ? [node.position.start.line] : []),
    ...(node.children ?? []).flatMap(itemsIn),
  ];
  const items = itemsIn(fromMarkdown(text));
  return text.split("\n").every((line, at) => !/^\s*[-+*] \[/.test(line) || items.includes(at + 1));
}

/** Runs the tool on one copy of the pages, and `update` on another that records its command. */
function agrees(t, { name, version, pages, count = 12, args, run }) {
  return holdsFor(
    t,
    6,
    // Each try starts the tool, so shrinking would take minutes.
    fc.noShrink(fc.tuple(fc.array(pages, { minLength: count, maxLength: count }), args)),
    ([texts, words]) =>
      inScope(async (scope) => {
        const files = Object.fromEntries(texts.map((text, n) => [`${n}.md`, text]));
        const names = Object.keys(files);
        const theirs = folder(scope, files);
        const devDependencies = { [name]: version };
        const scripts = Object.fromEntries(
          names.map((file) => [file, `${name} ${quoted(words)} ${file}`]),
        );
        const ours = folder(scope, { ...files, "package.json": { scripts, devDependencies } });
        run(
          (script, ...rest) =>
            execFileSync(process.execPath, [script, ...words, ...rest], { cwd: theirs.root }),
          names,
        );
        assert.deepEqual((await update({ cwd: ours.root })).diagnostics, []);
        for (const file of names) {
          const [own, other] = [ours.read(file), theirs.read(file)];
          const message = `${quoted(words)}\n${other}\nOurs:\n${own}`;
          assert.ok(isEachEntryAnItem(own), message);
          // Where skipped levels break the tool's list, ours has the same entries at other depths.
          const comparable = (text) => (isEachEntryAnItem(other) ? text : text.replace(ENTRY, ""));
          assert.equal(comparable(own), comparable(other), message);
        }

        // With the command gone, what the tool wrote is enough to find its options.
        theirs.write({ "package.json": { devDependencies } });
        const { diagnostics } = await check({ cwd: theirs.root });
        const hasList = ({ place }) => place && theirs.read(place.path).includes("](#");
        const [wrong] = diagnostics.filter(hasList);
        assert.ok(
          !wrong,
          wrong && `${quoted(words)}\n${wrong.detail}\n${theirs.read(wrong.place.path)}`,
        );
      }),
  );
}

const DOCTOC_TAGS = `<!-- START doctoc generated TOC please keep comment here to allow auto update -->
<!-- DON'T EDIT THIS SECTION, INSTEAD RE-RUN doctoc TO UPDATE -->
**Contents**

- [Old](#old)

<!-- END doctoc generated TOC please keep comment here to allow auto update -->`;
const DOCTOC_FLAGS = [
  [["--notitle"], ["--title", "It's *all* here"]],
  [
    ["--maxlevel", "3"],
    ["-m", "5"],
  ],
  [["--all"]],
];
const SITES = [["--github"], ["--gitlab"], ["--bitbucket"], ["--ghost"]];
// doctoc places an HTML heading by searching for its text, so each has its own, and comes last.
const htmlHeading = fc
  .tuple(level, fc.constantFrom("", ' id="own"'))
  .map(([n, id]) => `<h${n}${id}>Zq <i>in</i> &lt;HTML</h${n}>`);
const doctocPages = (words) =>
  fc
    .tuple(sections(words), fc.option(htmlHeading, { nil: "", freq: 2 }))
    .map(([below, html]) => `# Above\n\n${DOCTOC_TAGS}\n\n${below}\n\n${html}\n\n[ref]: a.md\n`);

test.serial("doctoc 2.5.0 writes what we do", (t) =>
  agrees(t, {
    name: "doctoc",
    version: "2.5.0",
    pages: doctocPages([...WORDS, "a {#own}"]),
    args: flags(
      ...DOCTOC_FLAGS,
      [...SITES, ["--nodejs"]],
      [
        ["--entryprefix", "*"],
        ["--entryprefix", "-,+"],
      ].map((pair) => [pair.join("=")]),
      [["--minlevel", "2"]],
      [["--toc-items-indentation-width", "3"]],
      [["--toc-footer-content", "The end."]],
      [["--toc-title-padding-before", "1"]],
      [
        ["--mintocitems", "3"],
        ["--document-lines-min", "14"],
      ],
    ),
    run: (node, names) => node(tool("doctoc", "doctoc.js"), ...names),
  }),
);

test.serial("doctoc 2.2.1 writes what we do", (t) =>
  agrees(t, {
    name: "doctoc",
    version: "2.2.1",
    pages: doctocPages(WORDS),
    args: flags(...DOCTOC_FLAGS, SITES, [["--entryprefix", "*"]]),
    run: (node, names) => node(tool("doctoc-2.2", "doctoc.js"), ...names),
  }),
);

test.serial("markdown-toc 1.2.0 writes what we do", (t) =>
  agrees(t, {
    name: "markdown-toc",
    version: "1.2.0",
    count: 4,
    // Under a first heading of its own level, no entry gets the bullet `undefined`.
    pages: sections([...WORDS, "C#"]).map(
      (below) =>
        `# Above\n\n<!-- toc -->\n\n# First\n\n${below.replace(/^([> ]*)# /gm, "$1## ").replaceAll("===", "---")}\n`,
    ),
    args: flags(
      [["--maxdepth", "3"], ["--maxdepth=2"]],
      [
        ["--bullets", "*"],
        ["--bullets", "+", "--bullets=-"],
      ],
      [
        ["--indent", "    "],
        ["--indent", "\t"],
      ],
      [["--no-firsth1"]],
      [["--no-stripHeadingTags"]],
      [["--append", "\n\n_Made by a tool._"]],
    ).map((words) => ["-i", ...words]),
    run(node, names) {
      for (const name of names) node(tool("markdown-toc", "cli.js"), name);
    },
  }),
);
