import type { Span } from "../../text/source.js";
import { HTML_TAG } from "./html-blocks.js";

export interface CommentSyntax {
  readonly opener: string;
  readonly closer: string;
}

export const HTML_COMMENT: CommentSyntax = { opener: "<!--", closer: "-->" };
export const MDX_COMMENT: CommentSyntax = { opener: "{/*", closer: "*/}" };

export interface Inline extends Span {
  readonly kind: "code" | "comment";
}

/** Raw HTML that hides what is inside it as a comment does. */
export const OTHER_HTML: readonly CommentSyntax[] = [
  { opener: "<?", closer: "?>" },
  { opener: "<![CDATA[", closer: "]]>" },
];
const TAG_OR_AUTOLINK = new RegExp(`${HTML_TAG}|<[a-z][a-z\\d+.-]{1,31}:[^\\s<>]*>`, "iy");

/** The offset after the comment that opens at `start`, or -1 if nothing closes it. */
export function commentEnd(text: string, start: number, { closer }: CommentSyntax): number {
  // Two characters on, so that `<!-->` is a whole comment, as it is in HTML.
  const at = text.indexOf(closer, start + 2);
  return at < 0 ? -1 : at + closer.length;
}

/** The code spans and comments in the text of a paragraph, heading or table row. */
export function findInlines(text: string, syntaxes: readonly CommentSyntax[]): Inline[] {
  const inlines: Inline[] = [];
  const closingRun = backtickRuns(text);
  const closable = new Set([...syntaxes, ...OTHER_HTML]);
  const token = /\\[^\w\s]|`+|<|\{/g;

  for (let match; (match = token.exec(text));) {
    const start = match.index;
    let end = -1;
    if (match[0].startsWith("`")) {
      end = closingRun(match[0].length, token.lastIndex);
      if (end >= 0) inlines.push({ kind: "code", start, end });
    } else {
      const syntax = [...closable].find(({ opener }) => text.startsWith(opener, start));
      if (syntax) {
        end = commentEnd(text, start, syntax);
        if (end < 0) closable.delete(syntax);
        else if (syntaxes.includes(syntax)) inlines.push({ kind: "comment", start, end });
      } else {
        TAG_OR_AUTOLINK.lastIndex = start;
        if (TAG_OR_AUTOLINK.test(text)) end = TAG_OR_AUTOLINK.lastIndex;
      }
    }
    if (end >= 0) token.lastIndex = end;
  }
  return inlines;
}

/** Gives the end of the next run of so many backticks. Each run is looked at once in all. */
function backtickRuns(text: string): (length: number, from: number) => number {
  const startsByLength = new Map<number, number[]>();
  for (const { 0: run, index } of text.matchAll(/`+/g)) {
    const starts = startsByLength.get(run.length);
    if (starts) starts.push(index);
    else startsByLength.set(run.length, [index]);
  }
  for (const starts of startsByLength.values()) starts.reverse();
  return (length, from) => {
    const starts = startsByLength.get(length) ?? [];
    for (let start; (start = starts.pop()) !== undefined;) {
      if (start >= from) return start + length;
    }
    return -1;
  };
}
