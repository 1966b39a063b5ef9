import { posix } from "node:path";
import { remember } from "../text/memo.js";
import { folderOf } from "../text/paths.js";
import { slice, type Place, type Source, type Span } from "../text/source.js";

/** Some lines of a document. */
export interface Excerpt extends Span {
  readonly source: Source;
}

/** Text that stands in several places, and could be a block in each of `places`. */
export interface Copy {
  readonly kind: "code" | "file" | "toc" | "provider" | "passage" | "version";
  readonly name: string;
  readonly places: readonly TaggedPlace[];
  /** Where the text comes from. A passage has no such place yet, and becomes a provider. */
  readonly origin?: string;
  /** The document that is included. */
  readonly originPath?: string;
}

export interface TaggedPlace extends Excerpt {
  readonly args: readonly string[];
  /** As they stand in the tag. */
  readonly transformers?: string;
  /** Whether its tags stand within a line. */
  readonly isInline?: boolean;
  /** The headings above a contents list that it leaves out. */
  readonly omitted?: readonly Span[];
}

/** Two texts that are nearly the same. */
export interface Drift {
  readonly copy: Excerpt;
  readonly other: Place;
  /** The lines that differ: those of the other after `-`, and those of the copy after `+`. */
  readonly lines: readonly string[];
}

export const textIn = (excerpt: Excerpt): string => slice(excerpt.source.text, excerpt);

/** The characters that nobody would have to keep in step any more. */
export function worthOf({ places }: Copy): number {
  return places.reduce((sum, { start, end }) => sum + end - start, 0);
}

const NOT_WORDS = /^\[[^\]\n]+\]:.*|!\[[^\]]*\]|\]\([^)]*\)|\]\[[^\]]*\]|<[^<>]*>|[^\p{L}\p{N}]/gmu;

/** Letters and digits, which say more of a text than its length does. Badges and addresses have none. */
export function weightOf(text: string): number {
  return text.replace(NOT_WORDS, "").length;
}

/** The way from a page to a file, as a tag writes it. */
export function wayTo(path: string, page: string): string {
  return posix.relative(`/${folderOf(page)}`, `/${path}`);
}

/** About two lines of prose. */
export const LEAST_WEIGHT_OF_PASSAGE = 100;

/** The items that stand in the same documents, which are the fragments of one shared page. */
export function groupByPages<T>(items: readonly T[], pathsOf: (item: T) => string[]): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items)
    remember(groups, [...new Set(pathsOf(item))].sort().join("\0"), () => []).push(item);
  return [...groups.values()];
}

export function countedCopies(count: number): string {
  return `${count} exact ${count === 1 ? "copy" : "copies"}`;
}
