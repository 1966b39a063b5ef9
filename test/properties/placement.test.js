import assert from "node:assert/strict";
import test from "ava";
import fc from "fast-check";
import remarkGfm from "remark-gfm";
import remarkParse from "remark-parse";
import ts from "typescript";
import { unified } from "unified";
import { check, update } from "../../dist/api/index.js";
import { provider } from "../support/native.js";
import { folder } from "../support/project.js";
import { holdsFor, inScope, textOf } from "../support/properties.js";

const [OPEN, CLOSE] = ["<!-- {=a} -->", "<!-- {/a} -->"];
const texts = textOf(
  [
    "word",
    " ",
    "\n",
    "\n\n",
    "|",
    "\\",
    "`",
    "*",
    "/",
    "*/",
    '"',
    "${",
    "# ",
    "- ",
    "> ",
    "    ",
    "\n```\ncode\n```\n",
  ],
  8,
);

/** Calls `compare` with the page before and after `update`. A refusal must leave it as it was. */
const afterUpdate =
  (name, compare) =>
  ([page, text]) =>
    inScope(async (scope) => {
      const project = folder(scope, { "docs.t.md": provider("a", text), [name]: page });
      const { exitCode } = await update({ cwd: project.root });
      if (exitCode === 2) return assert.equal(project.read(name), page);
      compare(page, project.read(name));
      assert.equal((await check({ cwd: project.root })).exitCode, 0);
    });

const CONTAINERS = { "- ": "  ", "10. ": "    ", "> ": "> ", "*   ": "    " };
const inside = (lines, marker) =>
  lines.map((line, at) => (at === 0 ? marker : CONTAINERS[marker]) + line);
const pages = fc
  .tuple(
    fc.constantFrom(
      [OPEN, CLOSE, "", "After."],
      ["Before.", "", OPEN, CLOSE, "After."],
      ["| A | B |", "| - | - |", `| x ${OPEN}${CLOSE} | y |`, "| 1 | 2 |"],
    ),
    fc.array(fc.constantFrom(...Object.keys(CONTAINERS)), { maxLength: 3 }),
  )
  .map(([lines, markers]) => `${markers.reduce(inside, lines).join("\n")}\n\nThe end.\n`);

/** The tree, less what stands between the tags. Those must have one parent. */
function shapeOf(node) {
  const children = node.children ?? [];
  const [open, close] = [OPEN, CLOSE].map((tag) =>
    children.findIndex(({ value }) => value?.trim() === tag),
  );
  const outside = children.filter((_child, at) => open < 0 || at < open || at > close);
  return [node.type, node.value, ...outside.map(shapeOf)];
}

test("the structure of a page outside the block stays as it is", (t) => {
  const parser = unified().use(remarkParse).use(remarkGfm);
  const compare = (...pages) =>
    assert.deepEqual(...pages.map((page) => shapeOf(parser.parse(page))));
  return holdsFor(t, 300, fc.tuple(pages, texts), afterUpdate("a.md", compare));
});

const sources = fc
  .tuple(
    fc.constantFrom(
      "",
      "const a = /[`'/*]/;\n",
      "const b = `/* ${`//`} */`;\n",
      'const c = "/*"; // `\n',
    ),
    fc.constantFrom(
      `// ${OPEN}\n// ${CLOSE}`,
      `  /// - ${OPEN}${CLOSE}`,
      `work(); // ${OPEN}${CLOSE}`,
      `/**\n * ${OPEN}\n * ${CLOSE}\n */`,
      `/** ${OPEN}${CLOSE} */`,
      `/*\n${OPEN}\n${CLOSE}\n*/`,
    ),
  )
  .map(([code, comment]) => `${code}${comment}\nexport function boil() {}\n`);

test("the code of a source file outside its comments stays as it is", (t) => {
  const printer = ts.createPrinter({ removeComments: true });
  const codeOf = (text) =>
    printer.printFile(ts.createSourceFile("a.ts", text, ts.ScriptTarget.Latest));
  const compare = (before, after) => assert.equal(codeOf(after), codeOf(before));
  return holdsFor(t, 300, fc.tuple(sources, texts), afterUpdate("a.ts", compare));
});
