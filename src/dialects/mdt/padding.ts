// mdt's layout: the line breaks between a text and its tags.
import type { Config } from "../../config/config.js";
import { isBlank, lineBefore } from "../../text/lines.js";
import { isMarkdown } from "../../text/paths.js";
import type { Source } from "../../text/source.js";
import type { Pair } from "./pairs.js";
import type { Profile } from "./profiles.js";
import { commentPrefix } from "./source-comments.js";

/** With no `prefix` for the lines that it adds, they take that of the closing tag's line. */
export function pad(
  content: string,
  padding: Config["padding"],
  { source, pair, profile }: { source: Source; pair: Pair; profile: Profile },
  prefix?: string,
): string {
  const { before = 1, after = 1 } = padding ?? profile.padding;
  const closingLine = lineBefore(source.text, pair.close.start);
  if (profile.keepsIndent)
    prefix ??= isBlank(closingLine)
      ? closingLine
      : isMarkdown(source.path)
        ? ""
        : commentPrefix(closingLine);
  // With no line break before it, the closing tag ends up on the content's last line.
  prefix ??= commentPrefix(after === false ? lineBefore(content, content.length) : closingLine);
  const blankLine = `${prefix.trimEnd()}\n`;
  const gap = (count: number | true, hasBreak: boolean): string =>
    (hasBreak ? "" : "\n") + blankLine.repeat(Number(count));

  const text = profile.padsUnderBreak && before ? content.replace(/^\n/, "") : content;
  const head = before === false ? "" : gap(before, text === content && text.startsWith("\n"));
  const tail = after === false ? "" : gap(after, text.endsWith("\n")) + prefix;
  return head + text + tail;
}

/** A fence that shares a line with a tag is no fence, and would swallow the rest of the file. */
export function withFencesApart(body: string): string {
  if (!body.includes("\n")) return body;
  const head = /^(?:`{3,}[^`\n]*|~{3,}.*)\n/.test(body) ? "\n" : "";
  const tail = /^[ \t>]*(?:`{3,}|~{3,})$/.test(lineBefore(body, body.length)) ? "\n" : "";
  return head + body + tail;
}
