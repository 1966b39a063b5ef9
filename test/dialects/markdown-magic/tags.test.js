import test from "ava";
import { folder, updated } from "../../support/project.js";
import { entry, fills, installed, refuses, rewrites, v2, v3, v4 } from "./blocks.js";

const NOTE = { "note.txt": "Hello\n" };
const NOTICE = "<!-- The below content is automatically added from note.txt -->";
const SHOW = {
  "md.config.js":
    "module.exports = { transforms: { show: ({ options }) => JSON.stringify(options) } }",
};

test("every style of tag names a transform", (t) => {
  const calls = [
    "FILE src=note.txt",
    "{FILE} src='note.txt'",
    '[FILE] src="note.txt"',
    "(FILE) src=note.txt",
    "(FILE src=note.txt)",
    "FILE(\n  src=`note.txt`\n)",
    "(FILE:src=note.txt) do not edit (please)",
    "FILE?src=note.txt",
  ];
  const rows = calls.map((call) => [call, "Hello"]);
  fills(t, v4, rows, NOTE);
});

test("both option grammars", (t) => {
  const rows = [
    ["show on n=-1.5 z=007 q='3' no=false", { on: true, n: -1.5, z: "007", q: "3", no: false }],
    ["show a = x, b='it's' c= d=#fff", { a: "x", b: "it's", c: "", d: "#fff" }],
    ["show a=[1, 'x', y] b={{ k: [null] }} c={5}", { a: [1, "x", "y"], b: { k: [null] }, c: 5 }],
    ["show\n// a=1\n# b=2\n/* c=3 */ d=http://h/?x=1&y=2", { d: "http://h/?x=1&y=2" }],
    ["(show:a=1&b=&=c&d=e=f g&a=2)", { a: "2", d: "e=f g" }],
  ].map(([call, options]) => [call, JSON.stringify(options)]);
  fills(t, v4, rows, SHOW);
});

test("the words of a tag tell its version, unless package.json or our config does", (t) => {
  const call = "FILE:src=note.txt";
  fills(t, v2, [[call, `${NOTICE}\nHello`]], NOTE);
  fills(t, v2, [[call, "Hello"]], { ...NOTE, ...installed("^4.0.0") });
  fills(t, v2, [[call, `${NOTICE}\nHello`]], {
    ...NOTE,
    ...installed("^4.0.0"),
    ...entry({ version: 2 }),
  });
});

test("with words of its own and no version, the rest of the project tells it", (t) => {
  const block = (call, text) => v2(call, text).replaceAll("AUTO-GENERATED-CONTENT", "GEN");
  const config = "module.exports = { matchWord: 'GEN' }";
  const files = { ...NOTE, ...installed("latest") };
  const call = "FILE:src=note.txt";
  fills(t, block, [[call, `${NOTICE}\nHello`]], { ...files, "markdown.config.js": config });
  fills(t, block, [[call, "Hello"]], { ...files, "md.config.js": config });
});

test("`open` with no `close` lists names in version 4", (t) => {
  const files = { ...NOTE, ...entry({ version: 4, open: "FILE|CODE" }) };
  const page = (text) => `<!-- FILE src=note.txt -->${text}<!-- /FILE --> <!-- other -->\n`;
  rewrites(t, page(""), page("Hello"), files);
});

for (const [syntax, name, opener, closer] of [
  ["js", "a.js", "/*", "*/"],
  ["sql", "a.sql", "/*", "*/"],
  ["jsx", "a.jsx", "{/*", "*/}"],
  ["mdx", "a.mdx", "{/*", "*/}"],
  ["html", "a.html", "<!--", "-->"],
  ["yaml", "a.yml", "##", "##"],
  ["toml", "a.toml", "#", "#"],
]) {
  test(`syntax: ${syntax}`, (t) => {
    const page = (text) =>
      `## heading\n${opener} docs FILE src=note.txt ${closer}\n${text}${opener} /docs ${closer}\n`;
    const project = updated(t, { ...NOTE, ...entry({ syntax, files: name }), [name]: page("") });
    t.is(project.read(name), page("Hello\n"));
  });
}

test("look-alike comments and examples are left alone and not reported", (t) => {
  const example = v4("FILE src=missing.txt");
  const others =
    "<!-- docs TODO -->\n<!-- docs install steps go here -->\n<!-- docs-staged FILE -->\n\n" +
    `\`\`\`md\n${example}\`\`\`\n\n\`${example.replaceAll("\n", "")}\`\n\n<!-- /docs/api.md -->\n`;
  const page = (text) => others + v4("FILE src=note.txt", text) + others;
  const project = rewrites(t, page(), page("Hello"), { ...NOTE, ...installed("4") });
  t.notRegex(project.run("check").stderr, /README/);
});

test("a tag with no closing tag never takes in the next block", (t) => {
  const rest = `\nMy own words.\n\n`;
  const unclosed = `<!-- docs TOC -->\n${rest}${v4("FILE src=note.txt")}`;
  refuses(t, unclosed, NOTE, /README.md:1:1.*"TOC" has no closing tag/);

  const classic = (text) =>
    `<!-- AUTO-GENERATED-CONTENT:START (TOC) -->\n${rest}${v2("FILE:src=note.txt", text)}`;
  rewrites(t, classic(), classic(`${NOTICE}\nHello`), NOTE);
});

test("an unknown name keeps its body, or fails if the config says so", (t) => {
  const page = v3("FIEL", "\n  kept  \n");
  const { code, stderr } = folder(t, { "README.md": page }).run("check");
  t.is(code, 0);
  t.regex(stderr, /no transform "FIEL"[^]*Did you mean "FILE"/);
  refuses(t, page, entry({ failOnMissingTransforms: true }), /no transform "FIEL"/);
});

test("large and hostile documents are read to the end", (t) => {
  const inline = (text) => `<!-- docs FILE src=note.txt -->${text}<!-- /docs --> `.repeat(20_000);
  const noise = "<!-- docs ` `` (".repeat(190_000);
  const files = { ...NOTE, "line.md": inline(""), "noise.md": v4("TOC") + noise };
  const project = updated(t, files);
  t.true(project.read("line.md") === inline("Hello"));
  t.true(project.read("noise.md") === files["noise.md"]);
  refuses(t, v4(`FILE a=${"[".repeat(100_000)}`), {}, /nested more than 32 deep/);
});
