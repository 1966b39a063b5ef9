// In a source file a tag counts anywhere, so text between two of them may be the program's own.
import { lineBefore } from "../../text/lines.js";
import type { Span } from "../../text/source.js";

/** How far from a tag its line is looked at, which keeps a long line of tags cheap. */
const REACH = 400;
const COMMENT_LINE = /^[ \t]*(?:\/\/|\/?\*|#|;|--)/;
/** Closed, or running to the end. After a word, as in "I'm", a quote starts none. */
const STRING = /(?<!\w)[bfru]{0,2}(["']).*?(\1|$)/gi;
const ESCAPE_OR_LONG_QUOTE = /\\.|"""|'''/g;

/** The quote of the string that a tag stands in, if that starts and ends on the tag's line. */
export function quoteRound(text: string, tag: Span): string | undefined {
  const near = text.slice(Math.max(0, tag.start - REACH), tag.start);
  const lead = lineBefore(near, near.length);
  if (COMMENT_LINE.test(lead)) return undefined;
  const strings = [...lead.replace(ESCAPE_OR_LONG_QUOTE, "").matchAll(STRING)];
  const quote = strings.find(([, , closing]) => closing === "")?.[1];
  const [rest = ""] = text.slice(tag.end, tag.end + REACH).split("\n", 1);
  return quote && rest.replace(ESCAPE_OR_LONG_QUOTE, "").includes(quote) ? quote : undefined;
}
