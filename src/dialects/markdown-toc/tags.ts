import { findMarkdownComments } from "../../formats/markdown/comments.js";
import type { Span } from "../../text/source.js";
import { findClosings } from "../pairing.js";

export const CLOSING_TAG = "<!-- tocstop -->";

export interface Tags {
  readonly pairs: readonly (readonly [Span, Span])[];
  /** The opening tags, if the document has no closing tag of any tool. */
  readonly lone: readonly Span[];
  readonly isOclifs: boolean;
}

export function findTags(text: string, mdx: boolean): Tags {
  const comments = (
    text.includes("<!-- toc -->") ? findMarkdownComments(text, { mdx }) : []
  ).filter(({ start, leaf }) => text[start] === "<" && leaf.kind !== "front-matter");
  const roleOf = ({
    inner,
    leaf,
  }: (typeof comments)[number]): "opens" | "closes" | "cancels" | undefined => {
    // A list at the margin would break out of a quote or a list item.
    if (inner === " toc ") return leaf.container ? "cancels" : "opens";
    if (/^ toc\s*stop $/.test(inner)) return "closes";
    return inner.trim() === "/toc" ? "cancels" : undefined;
  };
  const tags = comments.filter((comment) => roleOf(comment) !== undefined);
  return {
    pairs: [...findClosings(tags, { nesting: "none", groupOf: () => "toc", roleOf })],
    lone: tags.every((tag) => roleOf(tag) === "opens") ? tags : [],
    isOclifs: comments.some(({ inner }) => inner === " usagestop " || inner === " commandsstop "),
  };
}
