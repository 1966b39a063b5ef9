import type { Tagged } from "../../core/block.js";
import { findMarkdownComments } from "../../formats/markdown/comments.js";
import { isBlank } from "../../text/lines.js";
import { findClosings, spansOf } from "../pairing.js";

/** The first pair, which is the only one that is filled. Its opening tag takes in the notice. */
export function findPair(text: string, mdx: boolean): Omit<Tagged, "name"> | undefined {
  if (!text.includes(" END doctoc ")) return undefined;
  const comments = findMarkdownComments(text, { mdx });
  if (comments.some(({ inner }) => inner === " DOCTOC SKIP ")) return undefined;
  const [pair] = findClosings(comments, {
    nesting: "none",
    groupOf: () => "doctoc",
    roleOf({ inner, leaf }) {
      if (inner.startsWith(" END doctoc ")) return "closes";
      if (!inner.startsWith(" START doctoc ")) return undefined;
      // A list at the margin would break out of a quote or a list item.
      return leaf.container ? "cancels" : "opens";
    },
  });
  if (!pair) return undefined;
  const [opening, closing] = pair;
  const next = comments[comments.indexOf(opening) + 1] ?? closing;
  const isNotice =
    /^\s*DON'T EDIT THIS SECTION/.test(next.inner) && isBlank(text.slice(opening.end, next.start));
  return spansOf({ start: opening.start, end: isNotice ? next.end : opening.end }, closing);
}
