// Reads each comment of a document as a tag. Whether it has a rule is not asked here.
import {
  findMarkdownComments,
  withoutExtraDashes,
  type MarkdownComment,
} from "../../formats/markdown/comments.js";
import type { Leaf } from "../../formats/markdown/leaves.js";
import type { Span } from "../../text/source.js";
import type { TextSettings } from "./config-files.js";

export interface Tag extends Span {
  readonly kind: "open" | "close" | "unprefixed";
  readonly keyword: string;
  /** The text after the keyword. */
  readonly rest: string;
  readonly leaf: Leaf;
  /** Whether it stands inside an element of a raw HTML block, where it opens nothing. */
  readonly inElement: boolean;
}

/** Remarks start with `//`, `#` or `/*`, and the tags of other dialects with `{` or `@`. */
const KEYWORD = /^[^\s({/#*][^\s({]*/;
const ELEMENT_TAG = /<(\/?)([a-z][a-z\d-]*)(?=[\s/>])[^<>]*>/gi;
const VOID_ELEMENT = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/i;

export function closingTag(keyword: string, settings: TextSettings): string {
  return `<!-- ${closerOf(settings)}${keyword} -->`;
}

function closerOf({ closingPrefix = "/", keywordPrefix = "" }: TextSettings): string {
  return closingPrefix + keywordPrefix;
}

export function findTags(text: string, settings: TextSettings): Tag[] {
  const prefixes = [
    ["close", closerOf(settings)],
    ["open", settings.keywordPrefix ?? ""],
    ["unprefixed", ""],
  ] as const;
  const tags: Tag[] = [];
  let depth = 0;
  let previous: MarkdownComment | undefined;
  for (const comment of findMarkdownComments(text)) {
    const { start, end, leaf } = comment;
    if (leaf.kind === "front-matter") continue;
    if (previous?.leaf !== leaf) [previous, depth] = [undefined, 0];
    if (leaf.kind === "html")
      depth = depthAfter(text.slice(previous?.end ?? leaf.start, start), depth);
    previous = comment;

    const words = wordsOf(comment);
    const [kind, prefix] = prefixes.find((one) => words.startsWith(one[1])) ?? prefixes[2];
    const keyword = KEYWORD.exec(words.slice(prefix.length))?.[0];
    if (keyword === undefined) continue;
    const rest = words.slice(prefix.length + keyword.length).trimStart();
    tags.push({ kind, keyword, rest, start, end, leaf, inElement: depth > 0 });
  }
  return tags;
}

/** A comment's text, less extra dashes and the markers of a quote that it runs through. */
function wordsOf({ inner, leaf }: MarkdownComment): string {
  const words = withoutExtraDashes(inner);
  return (leaf.container ? words.replace(/\n[ \t>]*/g, "\n") : words).trim();
}

function depthAfter(html: string, before: number): number {
  let depth = before;
  for (const [tag, slash, name = ""] of html.matchAll(ELEMENT_TAG)) {
    if (slash) depth = Math.max(depth - 1, 0);
    else if (!tag.endsWith("/>") && !VOID_ELEMENT.test(name)) depth++;
  }
  return depth;
}
