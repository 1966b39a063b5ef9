// Link and footnote definitions, which speak for their whole document.
import { slice, type Span } from "../../text/source.js";
import { findLeaves } from "./leaves.js";

export interface Definition extends Span {
  /** As `normalLabel` gives it. That of a footnote starts with `^`. */
  readonly label: string;
  /** Less any angle brackets. A footnote has an empty one. */
  readonly destination: Span;
  /** With its quotes, or empty. */
  readonly title: string;
}

/** One piece of a destination that has no angle brackets. A template may fill in a part of it. */
export const BARE_DESTINATION = String.raw`(?:\\[^\w\s]|\\(?![^\w\s])|\{\{ [\w. ]+ \}\}|[^\s()\\]|\((?:[^\s()]|\([^\s()]*\))*\))`;
export const GAP = String.raw`[ \t]*(?:\n[ \t>]*)?`;
export const TITLE = String.raw`"(?:\\.|[^\\"])*"|'(?:\\.|[^\\'])*'|\((?:\\.|[^\\()])*\)`;
const LINK = new RegExp(
  String.raw`[ \t>]*\[(?!\^)((?:\\.|[^\\[\]]){1,999})\]:${GAP}(?:<([^<>\n]*)>|(?!<)(${BARE_DESTINATION}+))(?:(?=\s)${GAP}(${TITLE}))?[ \t]*(?:\n|$)`,
  "dy",
);
const FOOTNOTE = /^\[(\^[^\s\]]+)\]:.*(?:\n(?!\[\^[^\s\]]+\]:).+|\n+ {4}.+)*/gm;

/** Labels match whatever their letter case and white space. */
export function normalLabel(label: string): string {
  return label.trim().replace(/\s+/g, " ").toLowerCase().toUpperCase();
}

/** The link definitions that a paragraph at `offset` starts with. */
export function leadingDefinitions(paragraph: string, offset = 0): Definition[] {
  const definitions: Definition[] = [];
  LINK.lastIndex = 0;
  for (let match; (match = LINK.exec(paragraph));) {
    const [start = 0, end = 0] = match.indices?.[2] ?? match.indices?.[3] ?? [];
    definitions.push({
      start: offset + match.index,
      end: offset + LINK.lastIndex,
      label: normalLabel(match[1] ?? ""),
      destination: { start: offset + start, end: offset + end },
      title: match[4]?.replace(/\n[ \t>]*/g, " ") ?? "",
    });
  }
  return definitions;
}

/** In the order of the document, with any that repeat a label. */
function findDefinitions(text: string): Definition[] {
  if (!text.includes("]:")) return [];
  const footnotes = [...text.matchAll(FOOTNOTE)];
  return [...findLeaves(text)].flatMap((leaf) => {
    if (!["paragraph", "heading", "row"].includes(leaf.kind) || text[leaf.start] !== "[") return [];
    const own = footnotes.filter(({ index }) => leaf.start <= index && index < leaf.end);
    return [
      ...leadingDefinitions(slice(text, leaf), leaf.start),
      ...own.map(({ 0: whole, 1: label = "", index: start }) => ({
        start,
        end: start + whole.length,
        label: normalLabel(label),
        destination: { start, end: start },
        title: "",
      })),
    ];
  });
}

/** The first definition of a label is the one that counts. */
export function definitionsByLabel(text: string): Map<string, Definition> {
  return new Map(
    findDefinitions(text)
      .reverse()
      .map((one) => [one.label, one]),
  );
}
