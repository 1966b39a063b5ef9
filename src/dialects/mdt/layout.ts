// How rendered text sits between its tags, and which other bodies pass as the same.
import type { Config } from "../../config/config.js";
import type { Rendered } from "../../core/block.js";
import { lineBefore } from "../../text/lines.js";
import { commentPrefix } from "./source-comments.js";

export interface Surroundings {
  readonly isMarkdown: boolean;
  readonly isInline: boolean;
  /** The closing tag's line, up to the tag. */
  readonly closingLine: () => string;
}

export function layOut(content: string, config: Config, around: Surroundings): Rendered {
  const padded = around.isInline ? content : pad(content, config.padding, around);
  const body = around.isMarkdown ? withFencesApart(padded) : padded;
  // Up to mdt 0.9.0, no `padding` table meant no padding at all.
  const equivalents = config.padding ? [body] : [body, content];
  const normalise = config.check?.comparison === "lenient" ? leniently : (text: string) => text;
  return {
    body,
    accepts: (stored) => equivalents.map(normalise).includes(normalise(stored)),
  };
}

function pad(content: string, padding: Config["padding"], around: Surroundings): string {
  const { before = 1, after = 1 } = padding ?? { before: 0, after: false };
  // With no line break before it, the closing tag ends up on the content's last line.
  const closingLine = after === false ? lineBefore(content, content.length) : around.closingLine();
  const prefix = commentPrefix(closingLine);
  const blankLines = (count: number | true): string =>
    `${prefix.trimEnd()}\n`.repeat(Number(count));

  const head = before === false ? "" : (content.startsWith("\n") ? "" : "\n") + blankLines(before);
  const tail =
    after === false ? "" : (content.endsWith("\n") ? "" : "\n") + blankLines(after) + prefix;
  return head + content + tail;
}

/** A fence that shares a line with a tag is no fence, and would swallow the rest of the file. */
function withFencesApart(body: string): string {
  if (!body.includes("\n")) return body;
  const head = /^(?:`{3,}[^`\n]*|~{3,}.*)\n/.test(body) ? "\n" : "";
  const tail = /^[ \t]*(?:`{3,}|~{3,})$/.test(lineBefore(body, body.length)) ? "\n" : "";
  return head + body + tail;
}

function leniently(text: string): string {
  const lines = text.split("\n").map((line) => line.trimEnd());
  return lines
    .join("\n")
    .replace(/^\n+/, "")
    .replace(/\n{3,}/g, "\n\n");
}
