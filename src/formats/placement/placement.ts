// Where a block stands in its file, which decides what form its text may take.
import type { Tagged } from "../../core/block.js";
import { partitionPoint } from "../../text/binary-search.js";
import { indentationOf } from "../../text/lines.js";
import { once } from "../../text/memo.js";
import { placeAt, slice, splice, type Source, type Span } from "../../text/source.js";
import { isMdx } from "../markdown/comments.js";
import { findLeaves, type Container, type Leaf } from "../markdown/leaves.js";
import { cellsOf } from "../markdown/tables.js";
import { findEnclosures, type Enclosure } from "./enclosures.js";
import { BLOCK_MARK, languageOf, type Language } from "./languages.js";

interface InMarkdown {
  /** A cell and a heading hold one line. */
  readonly kind: "block" | "paragraph" | "cell" | "heading";
}

export interface InEnclosure extends Omit<Enclosure, keyof Span> {
  readonly language: Language;
  /** Whether it is a comment that documents the code after it. */
  readonly isDoc: boolean;
}

export type Placement = (InMarkdown | InEnclosure | { readonly kind: "code" }) & {
  /** What starts each further line, for it to stay with the opening tag. */
  readonly margin: string;
};

export type Placements = (block: Tagged) => Placement;

/** Indentation, and the markers of quotes and list items. The bound keeps a long line cheap. */
const CONTAINERS = /^(?:[ \t>]|(?:[-+*]|\d{1,9}[.)])(?=[ \t])){0,200}/;
const COMMENT_MARKER = /^(?:\/\/[/!]*|#+[:']?|--+|;+|%+)/;
const DOC_OPENER = /^(?:\/\*[*!]|\/\/[/!])/;
const LONGEST_MARGIN = 400;

/** What continues the quotes and list items that a line starts with. */
function marginAfter(line: string): string {
  return (CONTAINERS.exec(line)?.[0] ?? "").replace(/[^\t>]/g, " ");
}

/** The file is read only for a block that does not start its line. */
export function markdownPlacements(source: Source): Placements {
  const { text } = source;
  const leaves = once(() => [...findLeaves(text, { mdx: isMdx(source) })]);
  return (block) => {
    const { start } = block.open;
    if (start === 0 || text[start - 1] === "\n") return { kind: "block", margin: "" };
    const leaf = leaves()[partitionPoint(leaves(), ({ end }) => end <= start)];
    return {
      kind: leaf ? kindIn(source, leaf, block) : "block",
      margin: marginOf(leaf?.container),
    };
  };
}

function marginOf(container: Container | undefined): string {
  if (!container) return "";
  const own = container.kind === "quote" ? "> " : " ".repeat(container.width);
  return marginOf(container.parent) + own;
}

function kindIn(source: Source, leaf: Leaf, block: Tagged): InMarkdown["kind"] {
  const { text } = source;
  const isOneLine = !slice(text, block.body).includes("\n");
  if (leaf.kind === "heading" && isOneLine) return "heading";
  if (leaf.kind === "paragraph") return "paragraph";
  if (leaf.kind !== "row") return "block";
  // The first row is a leaf with any paragraph above it.
  if (text.slice(block.open.end, leaf.end).includes("\n")) return "paragraph";

  // A block after the last cell holds further rows, and one that completes its row holds cells.
  const start = Math.max(
    leaf.start,
    block.open.start - placeAt(source, block.open.start).column + 1,
  );
  const before = cellsOf(`${text.slice(start, block.open.start)}x`).length;
  const inside = cellsOf(`x${slice(text, block.body)}x`).length;
  const after = cellsOf(`x${text.slice(block.close.end, leaf.end)}`).length;
  const holdsCells = isOneLine && inside > 1 && before + inside + after - 2 === leaf.columns;
  return before > leaf.columns || holdsCells ? "block" : "cell";
}

/** The file is read without its blocks, so that no text of one changes the place of another. */
export function sourcePlacements(source: Source, blocks: readonly Tagged[]): Placements {
  const language = languageOf(source.path);
  const read = once(() => {
    const marks = blocks.map(({ open: { start }, close: { end } }) => ({
      start,
      end,
      text: BLOCK_MARK.repeat(end - start),
    }));
    const text = splice(source.text, marks);
    return { masked: { ...source, text }, enclosures: findEnclosures(text, language) };
  });

  return ({ open: { start } }) => {
    const { masked, enclosures } = read();
    const enclosure = enclosures[partitionPoint(enclosures, ({ end }) => end <= start)];
    if (!enclosure || enclosure.start >= start) return { kind: "code", margin: "" };

    const from = (offset: number): string => masked.text.slice(offset, offset + LONGEST_MARGIN);
    const lineStart = start - placeAt(masked, start).column + 1;
    const opening = from(enclosure.start);
    const margin =
      enclosure.start < lineStart
        ? continuedMargin(enclosure, from(lineStart))
        : firstMargin(enclosure, language, indentationOf(from(lineStart)), opening);
    return { ...enclosure, language, isDoc: DOC_OPENER.test(opening), margin };
  };
}

/** For a tag on the line that opens its enclosure. */
function firstMargin(
  { kind }: Enclosure,
  { hasDocstrings }: Language,
  indentation: string,
  opening: string,
): string {
  if (kind === "block-comment") return `${indentation} * `;
  // In any other string, indentation would be part of the value.
  if (kind === "long-string") return hasDocstrings ? indentation : "";
  const marker = COMMENT_MARKER.exec(opening)?.[0] ?? "";
  return indentation + marker + (marginAfter(opening.slice(marker.length)) || " ");
}

function continuedMargin({ kind }: Enclosure, line: string): string {
  const star = kind === "block-comment" ? /^[ \t]*\*+/.exec(line)?.[0] : undefined;
  return star ? star + (marginAfter(line.slice(star.length)) || " ") : marginAfter(line);
}
