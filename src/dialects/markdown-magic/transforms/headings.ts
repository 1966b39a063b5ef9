// The headings that the tool's contents lists have, which are not quite those of CommonMark.
import { findPlainComments } from "../../../formats/markdown/comments.js";
import { findHeadings } from "../../../formats/markdown/headings.js";
import { findInlines, HTML_COMMENT } from "../../../formats/markdown/inlines.js";
import { findLeaves, type Container, type Leaf } from "../../../formats/markdown/leaves.js";
import { slice, splice, type Span } from "../../../text/source.js";
import type { Profile } from "../profiles.js";

export interface TocHeading extends Span {
  readonly level: number;
  readonly text: string;
  readonly style: "atx" | "setext" | "html";
}

const VERBATIM = /<pre\b[^]*?(?:<\/pre>|$)|(?<=\n)(```|~~~)[^]*?(?:\n\1|$)/gi;
const HEADING_ELEMENT = /<(\/?)h([1-6])(?:\s[^<>]*)?>/gi;

export function findTocHeadings(text: string, { tocLinks }: Profile): TocHeading[] {
  const isModern = tocLinks === "modern";
  const headings: TocHeading[] = isModern
    ? findHeadings(text).flatMap((heading) => asWritten(heading, text))
    : findHeadings(text).filter(({ nested }) => !nested);

  for (const leaf of findLeaves(text)) {
    if (!["html", "paragraph", "row"].includes(leaf.kind) || isQuoted(leaf.container)) continue;
    if (!/[<#]/.test(slice(text, leaf))) continue;
    const visible = visibleText(leaf, text);
    for (const heading of headingElements(visible, leaf.start, text)) headings.push(heading);
    if (!isModern || leaf.kind !== "html") continue;
    // A `#` line straight after `<div>` is no heading in CommonMark, but is one to the tool.
    for (const { 0: line, index } of visible.matchAll(/^#{1,6} .*/gm)) {
      const span = { start: leaf.start + index, end: leaf.start + index + line.length };
      headings.push(...asWritten({ ...span, level: line.indexOf(" "), style: "atx" }, text));
    }
  }
  return headings.filter((heading) => heading.text !== "").sort((a, b) => a.start - b.start);
}

export interface Section {
  /** What its folded list is called. */
  readonly label: string;
  readonly holds: (heading: Span) => boolean;
}

/** The section of the nearest Markdown heading above a block. */
export function sectionAround(body: Span, headings: readonly TocHeading[]): Section | undefined {
  const parent = headings.findLast(({ start, style }) => start < body.start && style !== "html");
  if (!parent) return undefined;
  const next = headings.find(({ start, level }) => start > parent.start && level <= parent.level);
  return {
    label: `${parent.text} contents`,
    holds: ({ start }) => start > parent.start && start < (next?.start ?? Infinity),
  };
}

/** From version 3.4, a heading starts in the first column, and keeps its closing hashes. */
function asWritten(heading: Omit<TocHeading, "text">, text: string): TocHeading[] {
  const { start, level, style } = heading;
  const lines = slice(text, heading).split("\n");
  if ((start > 0 && text[start - 1] !== "\n") || lines.length > 2) return [];
  return [{ ...heading, text: (lines[0] ?? "").slice(style === "atx" ? level : 0).trim() }];
}

function isQuoted(container: Container | undefined): boolean {
  return container !== undefined && (container.kind === "quote" || isQuoted(container.parent));
}

/** The text of a leaf, with spaces in place of its comments and its code. */
function visibleText(leaf: Leaf, text: string): string {
  const blank = (hidden: string): string => " ".repeat(hidden.length);
  const content = slice(text, leaf);
  const hidden: Span[] =
    leaf.kind === "html" ? findPlainComments(content) : findInlines(content, [HTML_COMMENT]);
  const edits = hidden.map((span) => ({ ...span, text: blank(slice(content, span)) }));
  return splice(content, edits).replace(VERBATIM, blank);
}

function* headingElements(visible: string, offset: number, text: string): Generator<TocHeading> {
  let opener: RegExpExecArray | undefined;
  for (const element of visible.matchAll(HEADING_ELEMENT)) {
    const [tag, slash, level] = element;
    if (slash && opener && opener[2] === level) {
      const [start, innerEnd] = [offset + opener.index, offset + element.index];
      const lines = text.slice(start + opener[0].length, innerEnd).split("\n");
      const inner = lines.map((line) => line.trim()).join(" ");
      const end = innerEnd + tag.length;
      yield { start, end, level: Number(level), style: "html", text: inner.trim() };
    }
    opener = slash ? undefined : element;
  }
}
