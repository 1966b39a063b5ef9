import type { Tagged } from "../../core/block.js";
import { findMarkdownComments } from "../../formats/markdown/comments.js";
import { findClosings, spansOf } from "../pairing.js";

/** `<!-- @name: parameter -->`, a body, and `<!-- /name -->`. */
export interface Directive extends Tagged {
  readonly parameter: string;
}

/** A lone tag of another tool is passed over, and the tags that a part brings along are body. */
export function findDirectives(text: string): Directive[] {
  const tags = findMarkdownComments(text).map((comment) => {
    const inner = comment.inner.trim();
    const [head, sign, name = ""] = /^([@/])([^\s:]+)\s*:?/.exec(inner) ?? [];
    return { ...comment, sign, name, parameter: inner.slice(head?.length).trim() };
  });
  const closings = findClosings(tags, {
    nesting: "any",
    groupOf: ({ name }) => name,
    roleOf({ sign, parameter }) {
      if (sign === "@" && !parameter.includes("\n")) return "opens";
      return sign === "/" && parameter === "" ? "closes" : undefined;
    },
  });
  const directives: Directive[] = [];
  for (const tag of tags) {
    const closing = closings.get(tag);
    if (!closing || tag.start < (directives.at(-1)?.close.end ?? 0)) continue;
    directives.push({ name: tag.name, parameter: tag.parameter, ...spansOf(tag, closing) });
  }
  // `@ignore` belongs to the templates in parts, and is no block.
  return directives.filter(({ name }) => name !== "ignore");
}
