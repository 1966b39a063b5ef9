import { slice, splice, type Span } from "../../text/source.js";
import { replaceOutsideCode } from "./code.js";
import { findLeaves } from "./leaves.js";

export interface Heading extends Span {
  readonly level: number;
  /** Its inline Markdown, on one line. */
  readonly text: string;
  readonly style: "atx" | "setext" | "html";
  /** Whether it stands in a quote or a list item. */
  readonly nested: boolean;
}

/** Those written in Markdown. */
export function findHeadings(text: string, { mdx = false } = {}): Heading[] {
  const headings: Heading[] = [];
  for (const { kind, start, end, level, container } of findLeaves(text, { mdx })) {
    if (kind !== "heading") continue;
    const lines = slice(text, { start, end }).split("\n");
    const style = lines.length > 1 ? "setext" : "atx";
    const content =
      style === "setext"
        ? lines.slice(0, -1).map((line) => line.trim())
        : [withoutHashes(lines.join(""), level)];
    headings.push({ start, end, level, style, text: content.join(" "), nested: !!container });
  }
  return headings;
}

function withoutHashes(line: string, level: number): string {
  return line
    .slice(level)
    .trimEnd()
    .replace(/[ \t]#+$/, "")
    .trim();
}

/** From a heading to the next one of the same or a higher rank. */
export function sectionOf(heading: Heading, headings: readonly Heading[], text: string): Span {
  const next = headings.find(({ start, level }) => start > heading.start && level <= heading.level);
  return { start: heading.start, end: next?.start ?? text.length };
}

/** A section less its heading. */
export function textUnder(heading: Heading, headings: readonly Heading[], text: string): string {
  return text.slice(heading.end, sectionOf(heading, headings, text).end).trim();
}

/** Moves every heading down by some levels, or up, as far as levels go. */
export function shiftHeadings(text: string, steps: number): string {
  const shifted = (level: number): number => Math.min(6, Math.max(1, level + steps));
  const edits = findHeadings(text).map((heading) => {
    const hashes = "#".repeat(shifted(heading.level));
    if (heading.style === "atx")
      return { ...heading, end: heading.start + heading.level, text: hashes };
    return {
      ...heading,
      text: hashes.length === heading.level ? slice(text, heading) : `${hashes} ${heading.text}`,
    };
  });
  return replaceOutsideCode(
    splice(text, edits),
    /(<\/?h)([1-6])(?=[\s>])/gi,
    ([, start = "", level]) => `${start}${shifted(Number(level))}`,
  );
}
