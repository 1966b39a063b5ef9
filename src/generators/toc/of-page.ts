// The native contents list.
import type { RenderContext } from "../../core/block.js";
import { linkHeadings, type LinkedHeading } from "../../formats/markdown/heading-links.js";
import { findHeadings } from "../../formats/markdown/headings.js";
import { outlineOf } from "../../formats/markdown/outline.js";
import { dedent, lineBefore } from "../../text/lines.js";
import { extensionOf } from "../../text/paths.js";
import type { Generated } from "../generated.js";
import { nestByAncestors, tocList } from "./list.js";
import { findEntries, styleOf } from "./stored-list.js";

const OMIT = /(?:<!--|\{\/\*)\s*omit (?:in|from) toc\s*(?:-->|\*\/\})/i;

/** A list keeps a wider indent, since MkDocs nests only at four spaces. */
function indentOf(stored: string): string | undefined {
  const { indent = "" } = styleOf(findEntries(dedent(stored)));
  return /^(?: {3,4}|\t)$/.test(indent) ? indent : undefined;
}

export async function listContents(
  context: RenderContext,
  [from, to]: readonly [number, number],
): Promise<Generated> {
  const { text } = await context.document("empty");
  const isListed = (heading: LinkedHeading): boolean => {
    const above = heading.start > 0 ? lineBefore(text, heading.start - 1).trim() : "";
    const omitted = OMIT.test(heading.text) || OMIT.exec(above)?.[0] === above;
    const inRange = heading.level >= from && heading.level <= to;
    return inRange && !omitted && !heading.nested && heading.label !== "";
  };
  const indent = indentOf(context.body());
  const listOf = (headings: readonly LinkedHeading[]): string =>
    tocList(nestByAncestors(headings.filter(isListed)), { indent });

  const outline = outlineOf(text, { mdx: extensionOf(context.path) === "mdx" });
  const anchors = new Map(outline.map(({ start, slug }) => [start, slug]));
  // A list of the Markdown headings alone is right too, as long as no link of it is dead.
  const plain = linkHeadings(findHeadings(text)).filter(isListed);
  const isAlive = plain.every(({ start, slug }) => anchors.get(start) === slug);
  return { text: listOf(outline), alsoInSync: isAlive ? [listOf(plain)] : [] };
}
