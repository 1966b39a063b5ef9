import { crc32 } from "node:zlib";
import type { Project } from "../core/project.js";
import { findMarkdownComments, isMdx } from "../formats/markdown/comments.js";
import { findLeaves, type Leaf } from "../formats/markdown/leaves.js";
import { lineBefore } from "../text/lines.js";
import { slice, type Source, type Span } from "../text/source.js";
import { findContainers, loneMarkIn } from "./containers.js";
import type { Excerpt } from "./copy.js";
import { isScriptPiece, leadEndOf } from "./lead.js";
import type { Publishing } from "./publishing.js";

// A document as a row of whole Markdown blocks, between any two of which a tag can stand.

export interface Piece extends Excerpt {
  /** A heading's level, else 0. */
  readonly level: number;
  /** A hash of its text. A link that was copied to another folder counts by its last name. */
  readonly key: number;
}

export interface Page {
  readonly source: Source;
  readonly project: Project;
  readonly pieces: readonly Piece[];
  readonly fences: readonly Excerpt[];
  /** Whether it may be given tags. If not, it can still be a source. */
  readonly isChosen: boolean;
  /** Where its title, and a summary that is read from it, end. */
  readonly leadEnd: number;
  readonly containers: readonly Span[];
  /** Our blocks, and those of other tools. */
  readonly generated: readonly Span[];
  /** Where no further tag can stand. It grows as copies are found. */
  readonly taken: Span[];
}

const LINKED_FOLDER = /(\]\(|\]: |(?:src|href)=["'])[^\s:()"']*\//g;
const OPENS = /\b(?:start|begin)|^\s*(?:toc|usage|commands)\s*$/i;
const CLOSES = /\b(?:end|stop)|stop\s*$/i;

export function readPage(
  source: Source,
  { project, blocks, isChosen }: Pick<Page, "project" | "isChosen"> & { blocks: readonly Span[] },
  publishing: Publishing,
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
    const start = head.start - lineBefore(text, head.start).length;
    const end = lineEnd(text, tail.end, tail.kind === "row");
    // V8 stores a number of 30 bits in place.
    const key = crc32(text.slice(start, end).replace(LINKED_FOLDER, "$1")) >>> 2;
    return [{ source, start, end, level, key }];
  });
  const mayNest = !publishing.showsNestedComments(source.path);
  const fences = leaves
    .filter(
      (leaf, at) =>
        leaf.kind === "fence" &&
        (mayNest || lineBefore(text, leaf.start) === "") &&
        !isBound(text, leaves[at - 1], leaf) &&
        !isBound(text, leaf, leaves[at + 1]),
    )
    .map(({ start, end }) => ({ source, start, end }));
  const { containers, expressions } = findContainers(text, leaves);
  const mayHoldOthers = text.split("<!--").length > 2 * blocks.length + 1;
  const generated = [...blocks, ...(mayHoldOthers ? otherToolsParts(text) : [])];
  return {
    source,
    project,
    pieces,
    fences,
    isChosen,
    leadEnd: leadEndOf(text, pieces, (hasTitle) => publishing.takesSummary(source, hasTitle)),
    containers,
    generated,
    taken: [...generated, ...expressions, ...pieces.filter(isScriptPiece)],
  };
}

/** Whether a tag can stand between two neighbours. */
function mayPart(text: string, leaf: Leaf, next: Leaf): boolean {
  // What is indented may belong to a footnote, an admonition or a tab.
  if (/^[ \t]/.test(lineBefore(text, next.start + 1)) || isBound(text, leaf, next)) return false;
  if (leaf.container && next.container) return false;
  if (continuesSet(text, leaf, next)) return false;
  const standsAlone = ({ kind, container }: Leaf): boolean =>
    !container && (kind === "heading" || kind === "fence");
  return (
    standsAlone(leaf) ||
    standsAlone(next) ||
    !!next.container ||
    /\n[ \t]*\n/.test(text.slice(leaf.end, next.start))
  );
}

/** Whether `next` is a further tab of one set, or the definition of a term. */
function continuesSet(text: string, leaf: Leaf, next: Leaf): boolean {
  const isInTab = lineBefore(text, leaf.start) !== "" || text.startsWith("===", leaf.start);
  return text.startsWith(": ", next.start) || (isInTab && text.startsWith("=== ", next.start));
}

/** Whether one of two neighbours is a mark on the other: `prettier-ignore`, kramdown's attributes, MyST's label. */
function isBound(text: string, leaf: Leaf | undefined, next: Leaf | undefined): boolean {
  if (!leaf || !next) return false;
  return (
    text.startsWith("{:", next.start) ||
    /^(?:<!--|\{\/\*).*(?:ignore|disable-next|skip)(?!-end)|^\(\S+\)=$/.test(slice(text, leaf))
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
    // A generated header has only its end marked.
    if (at === 0 && /^\s*end\b.*generated/i.test(inner)) return { start: 0, end };
    return closing || /^\s*(?:\{[=@~/]|\/)/.test(inner) ? { start, end: closing?.end ?? end } : [];
  });
}

export function isFree({ taken, isChosen, leadEnd }: Page, span: Span): boolean {
  return (
    isChosen &&
    span.start >= leadEnd &&
    !taken.some(({ start, end }) => start < span.end && span.start < end)
  );
}

export function mayBeBlock(page: Page, span: Span): boolean {
  return isFree(page, span) && loneMarkIn(span, page.containers) === undefined;
}

/** The pieces whose key stands more than once. A repository may have a million, so each is two numbers. */
export class Repeats {
  private readonly places = new Map<number, number[]>();

  constructor(private readonly pages: readonly Page[]) {
    const keys = Uint32Array.from(
      pages.flatMap(({ pieces }) => pieces.map(({ key }) => key)),
    ).sort();
    for (const [at, key] of keys.entries()) if (key === keys[at + 1]) this.places.set(key, []);
    for (const [number, { pieces }] of pages.entries())
      for (const [at, { key }] of pieces.entries()) this.places.get(key)?.push(number, at);
  }

  get keys(): Iterable<number> {
    return this.places.keys();
  }

  countOf(key: number): number {
    return (this.places.get(key)?.length ?? 2) / 2;
  }

  placesOf(key: number): { page: Page; at: number }[] {
    const numbers = this.places.get(key) ?? [];
    return numbers.flatMap((number, index) => {
      const page = index % 2 === 0 && this.pages[number];
      return page ? { page, at: numbers[index + 1] ?? 0 } : [];
    });
  }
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
