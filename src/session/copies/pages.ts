import type { Project } from "../../core/project.js";
import { findMarkdownComments, isMdx } from "../../formats/markdown/comments.js";
import { findLeaves } from "../../formats/markdown/leaves.js";
import { lineBefore } from "../../text/lines.js";
import type { Source, Span } from "../../text/source.js";
import type { Excerpt } from "./copy.js";

// A document as a row of whole Markdown blocks, between any two of which a tag can stand.

export interface Piece extends Excerpt {
  /** A heading's level, else 0. */
  readonly level: number;
}

export interface Page {
  readonly source: Source;
  readonly project: Project;
  readonly pieces: readonly Piece[];
  readonly fences: readonly Excerpt[];
  /** Whether it may be given tags. If not, it can still be a source. */
  readonly isChosen: boolean;
  /** What is generated already, or will be. It grows as copies are found. */
  readonly taken: Span[];
}

const OPENS = /\b(?:start|begin)|^\s*(?:toc|usage|commands)\s*$/i;
const CLOSES = /\b(?:end|stop)|stop\s*$/i;

export function readPage(
  source: Source,
  project: Project,
  blocks: readonly Span[],
  isChosen: boolean,
): Page {
  const { text } = source;
  const leaves = [...findLeaves(text, { mdx: isMdx(source) })];
  const cuts: number[] = [];
  for (const [at, leaf] of leaves.entries()) {
    const next = leaves[at + 1];
    if (leaf.kind === "front-matter" || !next) continue;
    const isHeading = [leaf, next].some(({ kind, container }) => kind === "heading" && !container);
    const isApart =
      /\n[ \t]*\n/.test(text.slice(leaf.end, next.start)) &&
      !(leaf.container && next.container) &&
      !(leaf.kind === "indented" && next.kind === "indented");
    if (isHeading || isApart) cuts.push(at + 1);
  }
  const first = leaves[0]?.kind === "front-matter" ? 1 : 0;
  const pieces = [first, ...cuts].flatMap((from, at): Piece[] => {
    const [head, tail] = [leaves[from], leaves[(cuts[at] ?? leaves.length) - 1]];
    if (!head || !tail) return [];
    const level = head.kind === "heading" && !head.container ? head.level : 0;
    return [
      {
        source,
        start: head.start - lineBefore(text, head.start).length,
        end: lineEnd(text, tail.end, tail.kind === "row"),
        level,
      },
    ];
  });
  const fences = leaves
    .filter(({ kind }) => kind === "fence")
    .map(({ start, end }) => ({ source, start, end }));
  return {
    source,
    project,
    pieces,
    fences,
    isChosen,
    taken: [
      ...blocks,
      ...(text.split("<!--").length > 2 * blocks.length + 1 ? otherToolsParts(text) : []),
    ],
  };
}

/** The rule under a table's header is no leaf, and belongs to the table all the same. */
function lineEnd(text: string, offset: number, isRow: boolean): number {
  const rest = isRow ? /.*(?:\n[ \t>]*[-:| ]+$)?/my : /.*/y;
  rest.lastIndex = offset;
  return offset + (rest.exec(text)?.[0].length ?? 0);
}

/** Between such comments as `<!-- contributors:start -->`, and the comments that may be tags. */
function otherToolsParts(text: string): Span[] {
  const comments = findMarkdownComments(text);
  return comments.flatMap(({ inner, start, end }, at) => {
    const words = (one: string): string => one.replaceAll("_", " ");
    const closing = OPENS.test(words(inner))
      ? comments.slice(at + 1, at + 20).find((one) => CLOSES.test(words(one.inner)))
      : undefined;
    return closing || /^\s*(?:\{[=@~/]|\/)/.test(inner) ? { start, end: closing?.end ?? end } : [];
  });
}

export function isFree({ taken, isChosen }: Page, span: Span): boolean {
  return isChosen && !taken.some(({ start, end }) => start < span.end && span.start < end);
}

/** Some pieces in a row, up to but not including `to`. */
export interface Run {
  readonly page: Page;
  from: number;
  to: number;
}

export function excerptOf({ page: { source, pieces }, from, to }: Run): Excerpt {
  return { source, start: pieces[from]?.start ?? 0, end: pieces[to - 1]?.end ?? 0 };
}
