import { partitionPoint } from "../../text/binary-search.js";
import { slice, splice, type Span } from "../../text/source.js";
import { findInlines, HTML_COMMENT } from "./inlines.js";
import { findLeaves } from "./leaves.js";

function longestRun(text: string, pattern: RegExp): number {
  let longest = 0;
  for (const [run] of text.matchAll(pattern)) longest = Math.max(longest, run.length);
  return longest;
}

/** A fenced code block that nothing in `code` or `language` can end early. */
export function fenced(code: string, language = ""): string {
  const fence = "`".repeat(Math.max(3, longestRun(code, /`{3,}/g) + 1));
  return `${fence}${language.replace(/[`\n]/g, "")}\n${code}\n${fence}`;
}

/** A code span that nothing in `code` can end early. */
export function codeSpan(code: string): string {
  const ticks = "`".repeat(longestRun(code, /`+/g) + 1);
  const gap = code.startsWith("`") || code.endsWith("`") ? " " : "";
  return ticks + gap + code + gap + ticks;
}

/** The fences, indented code and code spans of a document, in order. */
export function findCode(text: string): Span[] {
  return [...findLeaves(text)].flatMap((leaf): Span[] => {
    if (leaf.kind === "fence" || leaf.kind === "indented") return [leaf];
    if (leaf.kind === "html") return [];
    return findInlines(slice(text, leaf), [HTML_COMMENT])
      .filter(({ kind }) => kind === "code")
      .map(({ start, end }) => ({ start: leaf.start + start, end: leaf.start + end }));
  });
}

/** The matches of a global pattern that do not start in code. */
export function matchOutsideCode(text: string, pattern: RegExp): RegExpExecArray[] {
  const matches = [...text.matchAll(pattern)];
  const code = matches.length > 0 ? findCode(text) : [];
  return matches.filter(({ index }) => {
    const nearest = code[partitionPoint(code, ({ end }) => end <= index)];
    return !nearest || index < nearest.start;
  });
}

export function replaceOutsideCode(
  text: string,
  pattern: RegExp,
  replace: (match: RegExpExecArray) => string,
): string {
  const edits = matchOutsideCode(text, pattern).map((match) => ({
    start: match.index,
    end: match.index + match[0].length,
    text: replace(match),
  }));
  return splice(text, edits);
}
