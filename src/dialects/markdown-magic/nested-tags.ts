// Blocks do not nest, so included text loses its tags and keeps what is between them.
import type { Comment } from "../../formats/markdown/comments.js";
import { splice, type Edit } from "../../text/source.js";
import type { Call } from "./call.js";
import { findTags, pairTags, type FoundTag } from "./pairs.js";

/** A lone comment with the words of another version does no harm, and is likely to be prose. */
function harmfulTags(
  text: string,
  comments: readonly Comment[],
  { document, pair }: Call,
): FoundTag[] {
  const tags = findTags(comments, document.vocabularies);
  const lone = new Set(pairTags(text, tags).strays);
  return tags.filter((tag) => tag.vocabulary === pair.vocabulary || !lone.has(tag));
}

export function withoutTags(text: string, comments: readonly Comment[], call: Call): string {
  const edits: Edit[] = [];
  for (const { tag, comment } of harmfulTags(text, comments, call)) {
    const limit = edits.at(-1)?.end ?? 0;
    let { start, end } = comment;
    while (start > limit && " \t".includes(text.charAt(start - 1))) start--;
    const startsLine = start === 0 || text[start - 1] === "\n";
    if (!startsLine) start = comment.start;

    if (tag.kind !== "close") {
      if (text[end] === "\n") end++;
      else start = comment.start;
    } else if (startsLine && start > limit) {
      start--;
    } else if (startsLine && text[end] === "\n") {
      end++;
    }
    edits.push({ start, end, text: "" });
  }
  return edits.length > 0 ? splice(text, edits).replace(/\n$/, "") : text;
}
