import test from "ava";
import fc from "fast-check";
import { updated } from "../../support/project.js";
import { fence, fills, installed, rewrites, v2, v3, v4 } from "./blocks.js";

const indented = (prefix, text) => text.replace(/^(?=.)|^(?=\n)/gm, prefix);
const TWO = { "two.txt": "a\n\nb\n" };

test("a block in a list or a quote stays in it, and later blocks stay in place", (t) => {
  const page = (text) =>
    `- item\n\n${indented("  ", v4("FILE src=two.txt", text))}\n` +
    `${indented("> ", v4("FILE src=two.txt", text))}\nBetween.\n\n${v4("FILE src=two.txt", text)}`;
  rewrites(t, page(), page("a\n\nb"), TWO);
});

test("version 3 leaves blank lines empty", (t) => {
  const page = (text) => `- item\n\n${v3("FILE src=two.txt", text).replace(/^(?=.)/gm, "  ")}`;
  rewrites(t, page(), page("a\n\nb"), TWO);
});

test("inline blocks stay inline, except in version 1", (t) => {
  const config = { "markdown.config.js": "exports.transforms = { N: (a, b) => `$& $$ ${b}` }" };
  const block = (text) =>
    v2("N")
      .replaceAll("\n", "")
      .replace("><", () => `>${text}<`);
  const line = (text) => `<!-- note --> ${block(text)} and (${block(text)})\n`;
  rewrites(t, line(""), line("$& $$ [object Object]"), config);
  rewrites(t, `${block("")}\n`, v2("N", "$& $$ null"), { ...config, ...installed("1.0.0") });
});

test("text that is indented throughout does not move further right", (t) => {
  fills(t, v4, [["FILE src=deep.txt", "  a\n   b"]], { "deep.txt": "  a\n   b\n" });
});

test("CRLF stays CRLF", (t) => {
  const page = (text) => v4("FILE src=two.txt", text).replaceAll("\n", "\r\n");
  rewrites(t, page(), page("a\n\nb"), TWO);
});

test("included text is rendered first and loses its tags, but not its examples", (t) => {
  const example = fence("md", v4("TOC").trim());
  const files = { ...TWO, "part.md": `Top\n${v4("FILE src=two.txt")}\n${example}\n` };
  fills(t, v4, [["FILE src=part.md", `Top\na\n\nb\n\n${example}`]], files);

  const notice = "<!-- The below content is automatically added from part.md -->";
  const part = `<!-- docs TODO -->\n${v2("NONE", "Kept")}`;
  fills(t, v2, [["FILE:src=part.md", `${notice}\n<!-- docs TODO -->\nKept`]], { "part.md": part });
});

test("code that the tool has taken the tags out of is in sync", (t) => {
  const page = v4("CODE src=a.txt", fence("txt", "one\ntwo"));
  rewrites(t, page, page, { "a.txt": `one\n${v4("X", "two")}` });
});

test("one update settles any text, in any version, margin and shape of block", (t) => {
  const text = fc
    .array(fc.constantFrom("", " ", "a", "  b", "    c", "\td", "$&", "- e"), { maxLength: 4 })
    .map((lines) => lines.join("\n"));
  const sample = fc.record({
    block: fc.constantFrom(v2, v3, v4),
    margin: fc.constantFrom("", " ", "  ", "    ", "\t", "> ", "> > "),
    old: fc.option(text, { nil: undefined }),
    result: text,
    inline: fc.boolean(),
  });
  const samples = fc.sample(sample, { seed: 7, numRuns: 600 });
  const results = JSON.stringify(samples.map(({ result }) => result));
  const files = {
    "markdown.config.js": `exports.transforms = { N: (_, { n }) => ${results}[n] }`,
  };
  for (const [n, { block, margin, old, inline }] of samples.entries()) {
    const page = block(`N:n=${n}`, old);
    files[`${n}.md`] =
      `Top\n\n${indented(margin, inline ? page.replace(/\n(?=.|\n)/g, "") : page)}`;
  }
  const { code, output } = updated(t, files).run("check");
  t.is(code, 0, output);
  t.regex(output, /600 blocks/);
});

test("a block that opens where another closes is done after one update", (t) => {
  const open = "<!-- docs FILE src=a.txt -->";
  const page = (first, second) => `> ${open}${first}<!-- /docs -->${open}${second}<!-- /docs -->\n`;
  const project = updated(t, { "README.md": page("\nold", "\n> "), "a.txt": "new" });
  t.is(project.read("README.md"), page("\n> new\n> ", "\n> new\n> "));
  t.is(project.run("check").code, 0);
});
