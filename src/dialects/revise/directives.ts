import type { Tagged } from "../../core/block.js";
import { findMarkdownComments, type Comment } from "../../formats/markdown/comments.js";
import { remember } from "../../text/memo.js";

/** `<!-- @name: parameter -->`, a body, and `<!-- /name -->`. */
export interface Directive extends Tagged {
  readonly parameter: string;
}

interface Opening {
  readonly name: string;
  readonly parameter: string;
  readonly comment: Comment;
  closing?: Comment;
}

/**
 * A closing tag takes the nearest opening tag of its name. So a lone tag of another tool is passed
 * over, and the directives that a part brings along are part of the body round them.
 */
export function findDirectives(text: string): Directive[] {
  const openings: Opening[] = [];
  const unclosed = new Map<string, Opening[]>();
  for (const comment of findMarkdownComments(text)) {
    const inner = comment.inner.trim();
    const [head, sign, name = ""] = /^([@/])([^\s:]+)\s*:?/.exec(inner) ?? [];
    const parameter = inner.slice(head?.length).trim();
    if (sign === "@" && !parameter.includes("\n")) {
      const opening = { name, parameter, comment };
      openings.push(opening);
      remember(unclosed, name, () => []).push(opening);
    } else if (sign === "/" && parameter === "") {
      const opening = unclosed.get(name)?.pop();
      if (opening) opening.closing = comment;
    }
  }

  const directives: Directive[] = [];
  for (const { name, parameter, comment: open, closing: close } of openings) {
    if (!close || open.start < (directives.at(-1)?.close.end ?? 0)) continue;
    directives.push({ name, parameter, open, close, body: { start: open.end, end: close.start } });
  }
  // `@ignore` belongs to the templates in parts, and is no block.
  return directives.filter(({ name }) => name !== "ignore");
}
