import { scanDocument, type Document } from "../../core/document.js";
import { lineBefore } from "../../text/lines.js";
import { isMarkdown } from "../../text/paths.js";
import { applyEdits, type Edit, type Source, type Span } from "../../text/source.js";

/** The document without the tags of its blocks, nor those that their bodies brought along. */
export async function stripTags(document: Document): Promise<Source> {
  let current = document;
  for (;;) {
    const { source, blocks, project } = current;
    const tags = blocks
      .flatMap(({ open, close, comments }) => comments ?? [open, close])
      .filter(({ start, end }) => end > start)
      .sort((a, b) => a.start - b.start);
    if (tags.length === 0) return source;
    current = await scanDocument(applyEdits(source, removals(source, tags)), project);
  }
}

/** A tag that has its line to itself takes the line along, and a blank line that it leaves doubled. */
function removals({ path, text }: Source, tags: readonly Span[]): Edit[] {
  const onlyPrefix = isMarkdown(path) ? /^[\s>]*$/ : /^[\s/!#*;-]*$/;
  const restOfLine = /[ \t]*(?:\n|$)/y;
  let removedTo = 0;
  return tags.map((tag) => {
    restOfLine.lastIndex = tag.end;
    const prefix = restOfLine.test(text) ? lineBefore(text, tag.start) : "text";
    // The line that opens a block comment has to stay.
    if (!onlyPrefix.test(prefix) || prefix.includes("/*")) return { ...tag, text: "" };
    let start = tag.start - prefix.length;
    let end = restOfLine.lastIndex;
    const followsBlank = start === 0 || text.startsWith("\n\n", start - 2);
    if (followsBlank && text[end] === "\n") end++;
    else if (followsBlank && end === text.length && start > removedTo) start--;
    removedTo = end;
    return { start, end, text: "" };
  });
}
