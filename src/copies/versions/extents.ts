// The text round a number that tags can enclose, with no change to what readers see.
import { findInlines } from "../../formats/markdown/inlines.js";
import type { Leaf } from "../../formats/markdown/leaves.js";
import { lineBefore } from "../../text/lines.js";
import { contains, slice, splice, type Span } from "../../text/source.js";
import type { Page } from "../pages.js";

export interface Extent extends Span {
  readonly isInline: boolean;
}

/** What a tag would break apart: a link, an image, an element's tag, an expression, an address. */
const WHOLES =
  /!?\[(?:[^[\]]|\[[^[\]]*\])*\](?:\([^)]*\)|\[[^[\]]*\]|:)?|<[^<>]+>|\{[^{}]*\}|(?:\bhttps?:|\bwww\.|\b[\w.+-]{1,99}@)\S+/g;

/** The narrowest come first. */
export function extentsOf(number: Span, leaf: Leaf, page: Page): Extent[] {
  const { text } = page.source;
  const inline =
    leaf.kind === "paragraph" || leaf.kind === "row" ? inlineExtent(number, leaf, text) : undefined;
  const blocks = [
    ...page.fences.filter(({ start }) => /^[ \t>]*$/.test(lineBefore(text, start))),
    ...page.pieces.filter(({ level }) => level === 0),
  ].filter((one) => contains(one, number));
  return [
    ...(inline ? [{ ...inline, isInline: true }] : []),
    ...blocks.map(({ start, end }) => ({ start, end, isInline: false })),
  ];
}

function inlineExtent(number: Span, leaf: Leaf, text: string): Span | undefined {
  const content = slice(text, leaf);
  const code = findInlines(content, []);
  const outsideCode = splice(
    content,
    code.map((span) => ({ ...span, text: "`".repeat(span.end - span.start) })),
  );
  const wholes = [...outsideCode.matchAll(WHOLES)].map(({ 0: { length }, index }) => ({
    start: index,
    end: index + length,
  }));
  const { start, end } =
    [...wholes, ...code]
      .map((span) => ({ start: leaf.start + span.start, end: leaf.start + span.end }))
      .find((span) => contains(span, number)) ?? number;

  const before = text.slice(Math.max(leaf.start, start - lineBefore(text, start).length), start);
  // A comment that starts a line ends the paragraph, and emphasis inside a word needs its letters.
  const breaksMarkup =
    /^[\s>]*$|[\w\\][*_~]+$/.test(before) || /^[*_~]+[a-z\d]/i.test(text.slice(end, end + 4));
  // A tag beside a bare address, an expression or a definition would become part of it.
  const isBare = start !== number.start && !/[`)\]>]$/.test(text.slice(start, end));
  return breaksMarkup || isBare ? undefined : { start, end };
}
