import type { Project } from "../core/project.js";
import { findMarkdownComments, isMdx } from "../formats/markdown/comments.js";
import { findLeaves, type Leaf } from "../formats/markdown/leaves.js";
import { lineBefore } from "../text/lines.js";
import { slice, type Source, type Span } from "../text/source.js";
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
    if (mayPart(text, leaf, next)) cuts.push(at + 1);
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
    .filter(
      (leaf, at) =>
        leaf.kind === "fence" &&
        !isBound(text, leaves[at - 1], leaf) &&
        !isBound(text, leaf, leaves[at + 1]),
    )
    .map(({ start, end }) => ({ source, start, end }));
  const imports = isMdx(source)
    ? pieces.filter(({ start }) => /^(?:im|ex)port /.test(text.slice(start, start + 7)))
    : [];
  return {
    source,
    project,
    pieces,
    fences,
    isChosen,
    taken: [
      ...blocks,
      ...imports,
      ...(text.split("<!--").length > 2 * blocks.length + 1 ? otherToolsParts(text) : []),
    ],
  };
}

/** Whether a tag can stand between two neighbours. */
function mayPart(text: string, leaf: Leaf, next: Leaf): boolean {
  // What is indented may belong to a footnote, an admonition or a tab.
  if (/^[ \t]/.test(lineBefore(text, next.start + 1)) || isBound(text, leaf, next)) return false;
  if (leaf.container && next.container) return false;
  const standsAlone = ({ kind, container }: Leaf): boolean =>
    !container && (kind === "heading" || kind === "fence");
  return (
    standsAlone(leaf) ||
    standsAlone(next) ||
    !!next.container ||
    /\n[ \t]*\n/.test(text.slice(leaf.end, next.start))
  );
}

/** Whether one of two neighbours is a mark on the other: `prettier-ignore`, or kramdown's attributes. */
function isBound(text: string, leaf: Leaf | undefined, next: Leaf | undefined): boolean {
  if (!leaf || !next) return false;
  return (
    text.startsWith("{:", next.start) ||
    /^(?:<!--|\{\/\*).*(?:ignore|disable-next|skip)(?!-end)/.test(slice(text, leaf))
  );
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
