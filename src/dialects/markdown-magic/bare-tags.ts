// `close: false`. The tool puts its text after the comment, and does so again on every run, since
// nothing marks where that text ends. We add a closing tag, which the tool passes over.
import { toLineFeeds } from "../../text/source.js";
import type { Call } from "./call.js";
import type { CommentStyle } from "./comment-styles.js";
import type { Opener } from "./tags.js";

export function closingTag({ name }: Opener, { opener, closer }: CommentStyle): string {
  return `${opener} /${name} ${closer}`;
}

/** Whether a bare tag is to get this text. It is not if the tool has already put it there. */
export function lacksText(output: string, { context, document, pair }: Call): boolean {
  if (output === "") return false;
  const text = toLineFeeds(output);
  const asWritten = text.includes("\n") ? `\n${text}\n` : text;
  if (!document.source.text.startsWith(asWritten, pair.open.end)) return true;
  context.warn({
    code: "unclosed-tag",
    message: `nothing marks where the text of "${pair.tag.name}" ends, so it cannot be replaced`,
    remedy: `Put \`${closingTag(pair.tag, document.settings.style)}\` after it.`,
  });
  return false;
}
