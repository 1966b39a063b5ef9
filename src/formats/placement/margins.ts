// Keeping the lines of a body in the list item, quote or comment that holds its opening tag.
import { indentationOf, isBlank } from "../../text/lines.js";
import type { Placement } from "./placement.js";

/** The first line of a body is the opening tag's, and the last is the closing tag's. */
export function withMargin(body: string, margin: string): string {
  if (margin === "") return body;
  const lines = body.split("\n");
  const start = (line: string, index: number): string =>
    line === "" && index < lines.length - 1 ? margin.trimEnd() : margin;
  return lines.map((line, index) => (index === 0 ? line : start(line, index) + line)).join("\n");
}

/** Whether a line starts with all that it takes to stay in its place. */
export function hasMargin(line: string, placement: Placement): boolean {
  const { margin } = placement;
  if (placement.kind === "line-comment") return line.trimStart().startsWith(placement.opener);
  if (placement.kind === "block-comment" && margin.includes("*")) return /^\s*\*/.test(line);

  const quotes = (text: string): number => (/^[ \t>]*/.exec(text)?.[0] ?? "").split(">").length;
  const width = (text: string): number => indentationOf(text).replaceAll("\t", "    ").length;
  return quotes(line) >= quotes(margin) && width(line) >= width(margin);
}

/** Whether a body ends the list item, quote or table cell that it starts in. */
export function leavesContainer(body: string, placement: Placement): boolean {
  if (placement.kind === "cell") return /\n|(?<!\\)\|/.test(body);
  const lines = `${body}<`.split("\n").slice(1);
  // A paragraph goes on in lines of plain text that have no margin.
  const lazyEnd = lines.findIndex((line) => !/^(?!\d+[.)] )[\p{L}\p{N}]|^`[^`]/u.test(line));
  const lazy = placement.kind !== "paragraph" ? 0 : lazyEnd < 0 ? lines.length : lazyEnd;
  return lines
    .slice(lazy)
    .some((line) => (isBlank(line) ? placement.margin.includes(">") : !hasMargin(line, placement)));
}
