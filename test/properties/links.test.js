import assert from "node:assert/strict";
import test from "ava";
import { Parser } from "commonmark";
import { holdsFor, MARKDOWN_TOKENS, textOf } from "../support/properties.js";
import { importSource } from "../support/source.js";

const { findDestinations } = await importSource("formats/markdown/destinations");

const LINKS = ["[a](old)", "![a](old)", "[a](<old>)", '[a](old "old")', "[a]: old", "[a]"];
const PIECES = ["[", "![", "]", "](", "](old)", "(", ")", "old", '"', ": ", "<", ">"];
// A blank first line rules out front matter, which CommonMark does not have.
const pages = textOf([...MARKDOWN_TOKENS, ...LINKS, ...LINKS, ...PIECES], 20).map(
  // The reference parser takes no tab in a link, though CommonMark does.
  (text) => `\n${text.replace(/(?<=[^\s>].*)\t/g, " ")}`,
);

/** What the reference parser makes of a page: its destinations, and all the rest. */
function read(text) {
  const [destinations, rest] = [[], []];
  const walker = new Parser().parse(text).walker();
  for (let step; (step = walker.next());) {
    const { type, literal, title, info, destination } = step.node;
    rest.push([step.entering, type, literal, title, info]);
    if (step.entering && destination !== null) destinations.push(destination);
  }
  return { destinations, rest };
}

test("mending links changes each destination, and nothing else that a parser sees", (t) =>
  holdsFor(t, 5000, pages, (text) => {
    const mended = findDestinations(text)
      .filter(({ start, end }) => text.slice(start, end) === "old")
      .reduceRight((page, { start, end }) => `${page.slice(0, start)}new${page.slice(end)}`, text);
    const { destinations, rest } = read(text);
    assert.deepEqual(read(mended), {
      destinations: destinations.map((one) => (one === "old" ? "new" : one)),
      rest,
    });
  }));
