import assert from "node:assert/strict";
import test from "ava";
import fc from "fast-check";
import rehypeRaw from "rehype-raw";
import rehypeSlug from "rehype-slug";
import remarkGfm from "remark-gfm";
import remarkParse from "remark-parse";
import remarkRehype from "remark-rehype";
import { unified } from "unified";
import { holdsFor, textOf } from "../support/properties.js";
import { importSource } from "../support/source.js";

const { outlineOf } = await importSource("formats/markdown/outline");

const pipeline = unified()
  .use(remarkParse)
  .use(remarkGfm)
  .use(remarkRehype, { allowDangerousHtml: true })
  .use(rehypeRaw)
  .use(rehypeSlug);

function elementsOf(markdown, pattern) {
  const below = (node) => [node, ...(node.children ?? []).flatMap(below)];
  const tree = pipeline.runSync(pipeline.parse(markdown));
  return below(tree).filter(({ tagName = "" }) => pattern.test(tagName));
}

// No joiners: there rehype-slug departs from GitHub.
const WORDS = [
  "Tea",
  "tea",
  "größe",
  "茶",
  "🫖",
  " ",
  " ",
  "  ",
  "-",
  "1",
  ".",
  "+",
  "&amp;",
  "&#65;",
];
const MARKUP = [
  ...[
    "*",
    "**",
    "_",
    "`",
    "~~",
    "\\",
    "#",
    "[",
    "]",
    "![a](a.png)",
    "[b](b.md)",
    "[c][ref]",
    "[ref]",
  ],
  ...["[d][none]", "<b>e</b>", "<!-- f -->", "<img src=g>", "<https://a.example/h>"],
];
const inline = textOf([...WORDS, ...MARKUP], 6);
const heading = fc.oneof(
  inline.map((text) => `## ${text}`),
  inline.map((text) => `> ### ${text} ##`),
  fc.tuple(inline, inline).map(([first, second]) => `Tea${first}\nmilk${second}\n---`),
  textOf([...WORDS, "<b>e</b>", "<img src=g>"], 4).map((text) => `<h2 align="center">${text}</h2>`),
  fc.constantFrom("```\n# code\n```", "<!-- <h2>hidden</h2> -->"),
);
const documents = fc
  .array(heading, { maxLength: 5 })
  .map((parts) => [...parts, "[ref]: r.md"].join("\n\n"));

test("each heading has the anchor that remark and rehype-slug give it", (t) =>
  holdsFor(t, 1500, documents, (text) => {
    const expected = elementsOf(text, /^h\d$/).map(({ properties }) => properties.id);
    assert.deepEqual(
      outlineOf(text).map(({ slug }) => slug),
      expected,
    );
  }));

test("each label makes one link to its anchor", (t) =>
  holdsFor(t, 500, documents, (text) => {
    for (const { label, slug } of outlineOf(text)) {
      const links = elementsOf(`[${label}](#${slug})\n\n[ref]: r.md`, /^a$/);
      assert.deepEqual(
        links.map(({ properties }) => decodeURI(properties.href)),
        [`#${slug}`],
      );
    }
  }));
