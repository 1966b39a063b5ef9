// Finding the tags of a document, and which of them belong together.
import type { Tagged } from "../../core/block.js";
import type { Comment } from "../../formats/markdown/comments.js";
import type { Span } from "../../text/source.js";
import { readTag, type Opener, type Tag, type Vocabulary } from "./tags.js";

export interface FoundTag<T extends Tag = Tag> {
  readonly tag: T;
  readonly vocabulary: Vocabulary;
  readonly comment: Comment;
}

export interface Pair extends Omit<Tagged, "name"> {
  readonly tag: Opener;
  readonly vocabulary: Vocabulary;
  /** The start of the line that gives it its margin. */
  readonly lineStart: number;
}

export interface Pairing {
  readonly pairs: readonly Pair[];
  /** The tags that are part of no pair and stand in no body. */
  readonly strays: readonly FoundTag[];
}

export function findTags(
  comments: readonly Comment[],
  vocabularies: readonly Vocabulary[],
): FoundTag[] {
  const found = [];
  for (const comment of comments) {
    for (const vocabulary of vocabularies) {
      const tag = readTag(comment.inner, vocabulary);
      if (!tag) continue;
      found.push({ tag, vocabulary, comment });
      break;
    }
  }
  return found;
}

/**
 * A closing tag belongs to the last opening one. Were it the first, a tag that lacks its own
 * would take in all the text down to the end of the next block.
 */
export function pairTags(text: string, tags: readonly FoundTag[]): Pairing {
  const closings = new Map<Comment, Span>();
  const strays: FoundTag[] = [];
  const openers = new Map<Vocabulary, FoundTag<Opener> & { index: number }>();
  for (const found of tags) {
    const { tag, vocabulary, comment } = found;
    const opener = openers.get(vocabulary);
    if (opener && closes(tag, opener.tag)) {
      closings.set(opener.comment, { start: comment.start, end: comment.end });
      strays.length = opener.index;
      openers.clear();
      continue;
    }
    if (tag.kind === "open") openers.set(vocabulary, { ...found, tag, index: strays.length });
    else if (tag.kind === "malformed") openers.delete(vocabulary);
    strays.push(found);
  }
  for (const { tag, vocabulary, comment } of strays) {
    if (tag.kind !== "open" || !vocabulary.allowsBare) continue;
    closings.set(comment, { start: comment.end, end: comment.end });
  }

  const pairs: Pair[] = [];
  for (const { tag, vocabulary, comment } of tags) {
    const close = closings.get(comment);
    if (!close || tag.kind !== "open") continue;
    const open = { start: comment.start, end: comment.end };
    const body = { start: open.end, end: close.start };
    const lineStart = lineStartOf(text, open.start, pairs.at(-1));
    pairs.push({ tag, vocabulary, open, body, close, lineStart });
  }
  return { pairs, strays: strays.filter(({ comment }) => !closings.has(comment)) };
}

/** Whether it has no closing tag yet, and so no body. */
export function isBare({ close }: Pair): boolean {
  return close.start === close.end;
}

/** A line that starts in the block before changes with that block, so that one's line counts. */
function lineStartOf(text: string, offset: number, previous: Pair | undefined): number {
  const from = previous?.close.start ?? 0;
  const lineFeed = text.slice(from, offset).lastIndexOf("\n");
  return lineFeed < 0 ? (previous?.lineStart ?? 0) : from + lineFeed + 1;
}

function closes(tag: Tag, { name }: Opener): boolean {
  return tag.kind === "close" && (tag.name ?? name).toLowerCase() === name.toLowerCase();
}
