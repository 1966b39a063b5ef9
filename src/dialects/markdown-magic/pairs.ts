// Finding the tags of a document, and which of them belong together.
import type { Tagged } from "../../core/block.js";
import type { Comment } from "../../formats/markdown/comments.js";
import { findClosings, spansOf } from "../pairing.js";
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

export function pairTags(text: string, tags: readonly FoundTag[]): Pairing {
  const closings = findClosings(tags, {
    nesting: "none",
    groupOf: ({ vocabulary }) => vocabulary,
    roleOf({ tag }, waiting) {
      if (tag.kind === "open") return "opens";
      if (tag.kind === "malformed") return "cancels";
      return waiting?.tag.kind === "open" && closes(tag, waiting.tag) ? "closes" : undefined;
    },
  });
  const pairs: Pair[] = [];
  const strays: FoundTag[] = [];
  for (const found of tags) {
    const { tag, vocabulary, comment } = found;
    if (comment.start < (pairs.at(-1)?.close.end ?? 0)) continue;
    const closing = closings.get(found)?.comment;
    if (tag.kind === "open" && (closing || vocabulary.allowsBare)) {
      const lineStart = lineStartOf(text, comment.start, pairs.at(-1));
      pairs.push({ tag, vocabulary, ...spansOf(comment, closing), lineStart });
    } else strays.push(found);
  }
  return { pairs, strays };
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
