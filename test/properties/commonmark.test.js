import assert from "node:assert/strict";
import test from "ava";
import { Parser } from "commonmark";
import { holdsFor, MARKDOWN_TOKENS, textOf } from "../support/properties.js";
import { importSource } from "../support/source.js";

const { findMarkdownComments } = await importSource("formats/markdown/comments");
const { findHeadings } = await importSource("formats/markdown/headings");

/** Each comment is numbered, so that the two sides can name the same one. */
const documents = textOf([
  ...MARKDOWN_TOKENS,
  "<!-- @ -->",
  "<!-- @ -->",
  "<!-- @ -->",
  "<!-- @ -->",
]).map((text) => {
  let count = 0;
  // A blank first line rules out front matter, which CommonMark does not have.
  return `\n${text.replaceAll("@", () => `tag${count++}`)}`;
});
const tagsIn = (text) => text.match(/tag\d+/g) ?? [];

function referenceNodes(text) {
  const nodes = [];
  const walker = new Parser().parse(text).walker();
  for (let step; (step = walker.next());) if (step.entering) nodes.push(step.node);
  return nodes;
}

test("we find the comments that CommonMark's reference parser does", (t) =>
  holdsFor(t, 3000, documents, (text) => {
    const expected = referenceNodes(text)
      .filter(
        ({ type, literal }) =>
          type === "html_block" || (type === "html_inline" && literal.startsWith("<!--")),
      )
      .flatMap(({ literal }) => tagsIn(literal));
    assert.deepEqual(
      findMarkdownComments(text).flatMap(({ inner }) => tagsIn(inner)),
      expected,
    );
  }));

test("and the headings", (t) =>
  holdsFor(t, 3000, documents, (text) => {
    const expected = referenceNodes(text).filter(({ type }) => type === "heading");
    assert.deepEqual(
      findHeadings(text).map(({ level, start }) => [
        level,
        text.slice(0, start).split("\n").length,
      ]),
      expected.map(({ level, sourcepos }) => [level, sourcepos[0][0]]),
    );
  }));
