// The white space between a transform's text and its tags.
import { dedent, indentationOf, isBlank, trimEdges } from "../../text/lines.js";
import { slice, type Source } from "../../text/source.js";
import type { Pair } from "./pairs.js";
import type { Profile } from "./profiles.js";

/** Indentation, and the markers of quotes and list items. The bound keeps a long line cheap. */
const CONTAINERS = /(?:[ \t>]|(?:[-+*]|\d{1,9}[.)])(?=[ \t])){0,200}/y;

/** What starts a further line of the quote or list item that holds the opening tag. */
function marginOf(source: Source, { lineStart }: Pair): string {
  CONTAINERS.lastIndex = lineStart;
  return (CONTAINERS.exec(source.text)?.[0] ?? "").replace(/[^\t>]/g, " ");
}

/** The body that a block has with this text. */
export function layOut(text: string, source: Source, pair: Pair): string {
  const { profile } = pair.vocabulary;
  const block = source.text.slice(pair.open.start, pair.close.end);
  if (profile.keepsInline && !block.includes("\n") && !text.includes("\n")) return text;

  const margin = marginOf(source, pair);
  if (profile.generation === "classic") return `\n${indent(text, margin, profile)}\n${margin}`;

  const stored = slice(source.text, pair.body);
  const lastLine = stored.slice(stored.lastIndexOf("\n") + 1);
  const closing = stored.includes("\n") && /^[ \t>]*$/.test(lastLine) ? lastLine : margin;
  if (text === "") return `\n${closing}`;
  const prefix = margin.includes(">") ? margin : " ".repeat(widthFor(text, stored, margin));
  return `\n${indent(text, prefix, profile)}\n${closing}`;
}

/** As far as the old text, unless the new one brings its own indentation: that would add up. */
function widthFor(text: string, stored: string, margin: string): number {
  const oldWidth = leastIndentation(stored.slice(stored.indexOf("\n") + 1));
  const followsOld = stored.includes("\n") && oldWidth > 0 && leastIndentation(text) === 0;
  return followsOld ? oldWidth : margin.length;
}

function leastIndentation(text: string): number {
  const lines = text.split("\n").filter(hasText);
  const least = lines.reduce((min, line) => Math.min(min, indentationOf(line).length), Infinity);
  return lines.length > 0 ? least : 0;
}

function indent(text: string, prefix: string, { indentsEveryLine }: Profile): string {
  if (prefix === "") return text;
  const indentLine = (line: string): string => {
    if (indentsEveryLine) return prefix + line;
    if (isBlank(line)) return prefix.trimEnd() + line;
    return isBlank(prefix) && line.startsWith(prefix) ? line : prefix + line;
  };
  return text.split("\n").map(indentLine).join("\n");
}

/** The text in a body: the reverse of `layOut`, as far as each version goes. */
export function contentOf(body: string, source: Source, pair: Pair): string {
  const { profile } = pair.vocabulary;
  const margin = marginOf(source, pair);
  const isClassic = profile.generation === "classic";
  const text = isClassic || margin.includes(">") ? withoutMargin(body, margin) : body;
  if (isClassic) return text.trim();
  if (!text.includes("\n")) return text;

  const lines = text.split("\n");
  if (profile.dedentsContent) {
    return dedent(
      lines.slice(lines.findIndex(hasText), lines.findLastIndex(hasText) + 1).join("\n"),
    );
  }
  const isSpare = (line = ""): number => Number(isBlank(line));
  return lines.slice(isSpare(lines[0]), lines.length - isSpare(lines.at(-1))).join("\n");
}

/** The result as its version trims it. */
export function trimResult(text: string, profile: Profile, noTrim: boolean): string {
  return profile.trimsResult && !noTrim ? trimEdges(text) : text;
}

function hasText(line: string): boolean {
  return !isBlank(line);
}

function withoutMargin(body: string, margin: string): string {
  const [first = "", ...lines] = body.split("\n");
  const bare = lines.map((line) => {
    const found = [margin, margin.trimEnd()].find((prefix) => line.startsWith(prefix));
    return line.slice(found?.length ?? 0);
  });
  return [first, ...bare].join("\n");
}
