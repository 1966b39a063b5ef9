import { partitionPoint } from "../../text/binary-search.js";
import { dedent, indentationOf, isBlank, trimEdges } from "../../text/lines.js";
import type { Span } from "../../text/source.js";

export interface Declaration extends Span {
  /** With the names of what holds it, joined by dots. Overloads share one. */
  readonly name: string;
  /** Its doc comments or its docstring. In Rust they may stand among its attributes. */
  readonly docs: readonly Span[];
  /** In Rust: the `impl` block that it is or stands in, and a name that tells it from those of other blocks. */
  readonly impl?: { readonly start: number; readonly name: string };
}

export interface Outline {
  /** In the order of the file. */
  readonly declarations: readonly Declaration[];
  /** The file's own documentation. */
  readonly docs: readonly Span[];
  /** Where the parser gave up or had to guess. */
  readonly faults: readonly number[];
  /** Whether the parser ran out of stack, and found nothing. */
  readonly isTooDeep?: boolean;
}

/** What a doc comment may refer to. */
export interface DocSetting {
  readonly extension: string;
  /** The texts of the files that `Language.filesIn` names. */
  readonly included: ReadonlyMap<string, string>;
  /** The value of a constant of the file, or with no name that of the declaration itself. */
  constant(name: string): string | undefined;
  /** Puts JSDoc's descriptions first and its lists next, an order that stored documents have. */
  readonly groupsTags?: boolean;
}

export interface Language {
  outline(text: string, extension: string): Outline;
  /** In the whole text. A grammar may count some in sound code, so only a rise tells anything. */
  countErrors(text: string, extension: string): number;
  /** Doc comments, with their delimiters, as Markdown. */
  markdownOf(comments: readonly string[], setting: DocSetting): string;
  /** The paths of the files that doc comments take in, as they are written there. */
  filesIn?(comments: readonly string[]): string[];
}

/** The comments that stand right above an offset, with no code between, from the top. */
export function commentsAbove(
  text: string,
  comments: readonly Span[],
  offset: number,
  gap = /^\s*$/,
): Span[] {
  const above = [];
  let next = offset;
  for (let at = partitionPoint(comments, ({ end }) => end <= offset) - 1; at >= 0; at--) {
    const comment = comments[at];
    if (!comment || !gap.test(text.slice(comment.end, next))) break;
    above.unshift(comment);
    next = comment.start;
  }
  return above;
}

/** The text of line comments, or of a block comment less its stars. */
export function commentText(comment: string): string {
  if (comment.startsWith("//")) return comment.replace(/^\/\/[/!]?/, "").trimEnd();
  const [first = "", ...rest] = comment.replace(/^\/\*[*!]?|\*+\/$/g, "").split("\n");
  const withText = rest.filter((line) => !isBlank(line));
  const starred = withText.filter((line) => /^\s*\*/.test(line));
  // A comment with no stars of its own may hold a list, whose bullets stand with its other lines.
  const isMargin = (line: string): boolean =>
    withText.every(
      (other) => starred.includes(other) || indentationOf(other) !== indentationOf(line),
    );
  const hasStars =
    starred.some((line) => line.trim() === "*" || isMargin(line)) &&
    2 * starred.length >= withText.length;
  const lines = rest.map((line) => (hasStars ? line.replace(/^\s*\*? ?/, "") : line));
  return trimEdges(`${first.trim()}\n${hasStars ? lines.join("\n") : dedent(lines.join("\n"))}`);
}
