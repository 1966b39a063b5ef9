// The white space round a block's content, which depends on where its tags stand.
import { findLeaves, type Container, type Leaf } from "../../formats/markdown/leaves.js";
import { tableCell } from "../../formats/markdown/writing.js";
import { partitionPoint } from "../../text/binary-search.js";
import { trimEdges } from "../../text/lines.js";
import { once } from "../../text/memo.js";
import { slice } from "../../text/source.js";
import type { Pair } from "./pairs.js";

export interface Layout {
  /** Whether the content gets lines of its own. */
  readonly ownLines: "always" | "if-several" | "never";
  /** Whether no blank line parts it from the tags. */
  readonly tight: boolean;
  /** What starts each line inside the quotes and list items round it. */
  readonly prefix: string;
  readonly within: Leaf["kind"];
}

const BLANK_LINE = /\n[ \t>]*\n/;
const STARTS_WITH_BLANK_LINE = /^[ \t]*\n[ \t>]*\n/;

/** Gives the layout of each of a document's pairs. */
export function layoutsIn(text: string, pairs: readonly Pair[]): (pair: Pair) => Layout {
  const spreadItems = once(() => findSpreadItems(text, pairs));
  return (pair) => {
    const { container, kind } = pair.tag.leaf;
    const tight =
      container?.kind === "item" &&
      !spreadItems().has(container) &&
      !STARTS_WITH_BLANK_LINE.test(slice(text, pair.body));
    return { ownLines: ownLinesOf(text, pair), tight, prefix: prefixOf(container), within: kind };
  };
}

function ownLinesOf(text: string, { tag: { leaf }, open, close }: Pair): Layout["ownLines"] {
  let lineStart = open.start;
  while (lineStart > leaf.start && " \t>".includes(text.charAt(lineStart - 1))) lineStart--;
  const startsLine = lineStart === leaf.start || text[lineStart - 1] === "\n";
  if (leaf.kind !== "html" || !startsLine) return "never";
  const endsLine = (offset: number): boolean => {
    const restOfLine = /[ \t]*(?:\n|$)/y;
    restOfLine.lastIndex = offset;
    return restOfLine.test(text);
  };
  if (endsLine(open.end)) return "always";
  return endsLine(close.end) ? "if-several" : "never";
}

function prefixOf(container: Container | undefined): string {
  if (!container) return "";
  const own = container.kind === "quote" ? "> " : " ".repeat(container.width);
  return prefixOf(container.parent) + own;
}

/** The items with a blank line between two parts. One in a body would change the next render. */
function findSpreadItems(text: string, pairs: readonly Pair[]): Set<Container> {
  const isInBody = (offset: number): boolean => {
    const pair = pairs[partitionPoint(pairs, ({ body }) => body.end <= offset)];
    return pair !== undefined && pair.body.start <= offset;
  };
  // This walk makes containers of its own, which the tags' places match with theirs.
  const spread = new Set<Container | undefined>();
  const leaves = [...findLeaves(text)];
  for (const [index, leaf] of leaves.entries()) {
    const next = leaves[index + 1];
    if (!next || isInBody(leaf.end) || !BLANK_LINE.test(text.slice(leaf.end, next.start))) continue;
    if (holds(leaf.container, next)) spread.add(leaf.container);
    else if (holds(next.container, leaf)) spread.add(next.container);
  }
  const isSpread = ({ start }: Leaf): boolean =>
    spread.has(leaves[partitionPoint(leaves, (other) => other.start < start)]?.container);
  return new Set(pairs.flatMap(({ tag: { leaf } }) => (isSpread(leaf) && leaf.container) || []));
}

function holds(container: Container | undefined, leaf: Leaf): boolean {
  let inner = leaf.container;
  while (inner && inner !== container) inner = inner.parent;
  return inner === container;
}

/** The body that holds `content`. */
export function layOut(content: string, layout: Layout): string {
  const { ownLines, tight, prefix } = layout;
  const isInline = ownLines === "never" || (ownLines === "if-several" && !content.includes("\n"));
  if (isInline) return inline(content, layout);
  const gap = tight ? [] : [""];
  const lines = content === "" ? gap : [...gap, ...content.split("\n"), ...gap];
  return ["", ...lines.map((line) => (line ? prefix + line : prefix.trimEnd())), prefix].join("\n");
}

/** Only a paragraph can hold a line break, and no other block fits in one. */
function inline(content: string, { prefix, within }: Layout): string {
  const [first, second] = within === "paragraph" ? findLeaves(content) : [];
  const keepsBreaks = first?.kind === "paragraph" && first.end === content.length && !second;
  const lines = content.split("\n").flatMap((line) => line.trim() || []);
  const text = lines.join(keepsBreaks ? `\n${prefix}` : " ");
  return within === "row" ? tableCell(text) : text;
}

/** The content that a body holds. */
export function contentIn(body: string, { prefix }: Layout): string {
  const lines = body.split("\n").map((line) => {
    if (line.startsWith(prefix)) return line.slice(prefix.length);
    return line.trimEnd() === prefix.trimEnd() ? "" : line;
  });
  return trimEdges(lines.join("\n"));
}
