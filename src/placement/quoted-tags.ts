// In a source file a tag counts anywhere, so text between two of them may be the program's own.
import type { Tagged } from "../../core/block.js";
import type { Finding } from "../../core/diagnostic.js";
import { lineBefore } from "../../text/lines.js";
import { slice, type Span } from "../../text/source.js";
import { commentPrefix } from "./source-comments.js";

/** How far from a tag its line is looked at, which keeps a long line of tags cheap. */
const REACH = 400;
const LINE_COMMENT = /^[ \t]*(?:\/\/|#|--)/;
const TRAILING_COMMENT = /\s(?:\/\/|#) *$/;
/** Closed, or running to the end. After a word, as in "I'm", a quote starts none. */
const STRING = /(?<!\w)[bfru]{0,2}(["']).*?(\1|$)/gi;
const ESCAPE_OR_LONG_QUOTE = /\\.|"""|'''/g;

function leadOf(text: string, { start }: Span): string {
  const near = text.slice(Math.max(0, start - REACH), start);
  return lineBefore(near, near.length);
}

/** Whether a tag stands in a string that starts and ends on its line. */
function isQuoted(text: string, tag: Span): boolean {
  const lead = leadOf(text, tag);
  if (commentPrefix(lead) !== "") return false;
  const strings = [...lead.replace(ESCAPE_OR_LONG_QUOTE, "").matchAll(STRING)];
  const quote = strings.find(([, , closing]) => closing === "")?.[1];
  const [rest = ""] = text.slice(tag.end, tag.end + REACH).split("\n", 1);
  return quote !== undefined && rest.replace(ESCAPE_OR_LONG_QUOTE, "").includes(quote);
}

/** Set if the new body would cut a string in two, or replace the code between two strings. */
export function breaksString(text: string, block: Tagged, body: string): Finding | undefined {
  const spansLines = body.includes("\n") || slice(text, block.body).includes("\n");
  if (!spansLines || !(isQuoted(text, block.open) || isQuoted(text, block.close))) return undefined;
  return {
    code: "tag-in-string",
    message: "this tag stands in a string, which its text would break, so the block is left alone",
    remedy: "If the tag is only data, list the file under `exclude.patterns`.",
  };
}

/** Set if the new body would put the closing tag outside the comment that it stands in. */
export function leavesComment(text: string, block: Tagged, body: string): Finding | undefined {
  const [opening, closing] = [leadOf(text, block.open), leadOf(text, block.close)];
  const isInComment =
    (LINE_COMMENT.test(opening) || TRAILING_COMMENT.test(opening)) &&
    (LINE_COMMENT.test(closing) || !slice(text, block.body).includes("\n"));
  const leaves = body.includes("\n") && !LINE_COMMENT.test(lineBefore(body, body.length));
  if (!isInComment || !leaves) return undefined;
  const prefix = commentPrefix(opening) || commentPrefix(TRAILING_COMMENT.exec(opening)?.[0] ?? "");
  return {
    code: "leaves-comment",
    message: "the new text and its closing tag fall outside the comment, which breaks the code",
    remedy: `Write {=${block.name}|trim|linePrefix:"${prefix}":true}, give the closing tag a line of comment, and set "padding": { "before": 0, "after": 0 } in the config.`,
  };
}
