import test from "ava";
import { ALL_ON, DIALECTS } from "../support/dialects.js";
import { BASIC, consumer, provider, readme, template } from "../support/native.js";
import { CLI, folder } from "../support/project.js";

const inSmallHeap = (project, ...args) =>
  project.exec(process.execPath, ["--max-old-space-size=512", CLI, ...args]);
const inline = (text) => ({ "mdt.json": { a: 1 }, "a.md": `<!-- {~a:"${text}"} --><!-- {/a} -->` });
const levels = (count, body) =>
  Array.from({ length: count }, (_, n) => provider(`p${n}`, body(`p${n + 1}`))).join("") +
  provider(`p${count}`, "x".repeat(99));

for (const [name, files, message] of [
  [
    "a large document",
    { "a.md": readme("x".repeat(11 * 2 ** 20)) },
    /a\.md is over the limit of 10485760 bytes/,
  ],
  [
    "a source that is nested too deeply",
    {
      "a.md": consumer('code:"a.js#a"'),
      "a.js": `const a = ${"[".repeat(50_000)}${"]".repeat(50_000)};`,
    },
    /a\.js is nested too deeply/,
  ],
  [
    "a YAML alias to itself",
    { "a.md": consumer('table:"a.yml"'), "a.yml": "a: &a\n  b: *a\n" },
    /the alias \*a stands inside its own anchor/,
  ],
  [
    "a table that is huge once padded",
    {
      "a.md": consumer('table:"a.csv"'),
      "a.csv": `a,b\n${"x".repeat(99_999)},1\n${"y,2\n".repeat(99_999)}`,
    },
    /as wide as its column, is over the limit/,
  ],
  [
    "a large source",
    { "a.md": consumer('code:"a.txt"'), "a.txt": "x".repeat(11 * 2 ** 20) },
    /a\.txt is over the limit/,
  ],
  [
    "a document that its new text makes too large",
    {
      ".docs-stagedrc.json": { maxFileSize: 1000 },
      "a.md": "x".repeat(600) + consumer('file:"a.txt"'),
      "a.txt": "y".repeat(600),
    },
    /with its new text, this file is over the limit/,
  ],
  [
    "large YAML",
    {
      "mdt.toml": '[data]\nd = "d.yaml"',
      "d.yaml": "- a\n".repeat(2 ** 21),
      "a.md": consumer("toc"),
    },
    /d\.yaml:1:1: .*over the limit/,
  ],
  [
    "a large file for Brotli",
    {
      ".mdatrc.json": {},
      "a.js": "x".repeat(5 * 2 ** 20),
      "a.md": '<!-- size({ file: "a.js", compression: "brotli" }) -->',
    },
    /too large for Brotli/,
  ],
  [
    "a second pattern that backtracks, and sooner,",
    {
      "a.md": `## ${"a".repeat(50)}!\n${"<!-- AUTO-GENERATED-CONTENT:START (TOC:excludeText=(a+)+b) -->\n<!-- AUTO-GENERATED-CONTENT:END -->\n".repeat(2)}`,
    },
    /limit of 3 s[^]*limit of 0\.2 s/,
  ],
  ["deep includes", { "a.t.md": levels(100, consumer) }, /nested over the limit of 64/],
  [
    "doubling providers",
    { "a.t.md": levels(40, (next) => consumer(next).repeat(2)) },
    /text rendered .* over the limit/,
  ],
  [
    "doubling transformers",
    { ...BASIC, "a.md": consumer(`install${'|replace:"o":"oooo"'.repeat(40)}`) },
    /transformed text is over/,
  ],
  [
    "thousands of contents lists",
    { "a.md": consumer("toc").repeat(20_000) },
    /read the whole file/,
  ],
  [
    "an endless loop",
    inline("{% for a in range(9999) %}{% for b in range(9999) %}{% endfor %}{% endfor %}"),
    /5000000 steps/,
  ],
  [
    "a memory bomb",
    inline(`{% set a = 'x' * 99999999 %}{{ a${" ~ a".repeat(60)} }}`),
    /limit of 3 s|out of memory/,
  ],
  [
    "endless EJS",
    { "a.t.ejs": template("<% for (;;) {} %>"), "README.md": readme() },
    /limit of 3 s/,
  ],
  [
    "EJS that includes itself",
    {
      "a.t.ejs": template('<%- include("b") %>'),
      "b.ejs": '<%- include("b") %>',
      "README.md": readme(),
    },
    /nested over the limit/,
  ],
]) {
  test(`${name} is refused`, (t) => {
    const { code, stderr } = inSmallHeap(folder(t, files), "update");
    t.is(code, 2);
    t.regex(stderr, message);
  });
}

test("the diff of millions of short lines fits the heap, and applies", (t) => {
  const project = folder(t, {
    "a.md": consumer('code:"a.txt"').trimEnd(),
    "a.txt": "a\n".repeat(4e6),
  });
  const { code, bytes } = inSmallHeap(project, "check");
  t.is(code, 1);
  t.is(project.exec("git", ["apply"], { input: bytes }).code, 0);
  t.is(project.run("check").code, 0);
});

test("a large file with no tags is no error", (t) => {
  t.is(
    inSmallHeap(folder(t, { ...BASIC, "bundle.js": '"<!--";'.repeat(2 ** 21) }), "check").code,
    0,
  );
});

// Each of these would take hours with a scanner that is quadratic.
test("3 MB of unclosed comments, backticks and nesting are read to the end", (t) => {
  const tokens = Object.values(DIALECTS).flatMap((dialect) => dialect.tokens.slice(-1));
  const noise = [
    "<!-- ` ``",
    "a <!-- ",
    "> ",
    "- ",
    "[a](",
    "<a b='",
    " ",
    "\r",
    "| - ",
    ...tokens,
  ];
  const blocks = Object.values(DIALECTS)
    .map(({ block }) => block("x"))
    .join("\n");
  const files = noise.map((unit, n) => [
    `${n}.md`,
    `${blocks}\n${unit.repeat(3_000_000 / unit.length)}`,
  ]);
  const { stderr } = inSmallHeap(
    folder(t, { ...ALL_ON, "part.txt": "x", ...Object.fromEntries(files) }),
    "check",
  );
  t.is(stderr, `Checked ${noise.length * Object.keys(DIALECTS).length} blocks: all in sync.\n`);
});

for (const [name, script] of [
  ["docs-staged.config.cjs", "for (;;);"],
  ["docs-staged.config.ts", 'import "node:path";\nawait null;\nfor (;;);'],
]) {
  test(`a loop in ${name} is ended`, (t) => {
    const project = folder(t, { [name]: script }).withEnv({ DOCS_STAGED_LOAD_SECONDS: "1" });
    const { code, stderr } = project.run("check");
    t.is(code, 2);
    t.true(stderr.startsWith(`${name}:1:1: error: the config does not load: it ran over`), stderr);
  });
}
