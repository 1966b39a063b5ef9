import type { LineRange, RangeSyntax } from "../text/line-ranges.js";
import { splice } from "../text/source.js";

// What a tag names, recorded as it is rendered, so that the tag can follow when that moves.

/** The text of a block's two tags. */
export interface Tags {
  readonly open: string;
  readonly close: string;
}

/** A path in a tag. */
export interface NamedPath {
  /** The folder that it starts at. */
  readonly start: string;
  /** Undefined if it leads outside the repository. */
  readonly path?: string;
}

/** A range of lines in a tag. */
export interface NamedLines {
  readonly path: string;
  /** The whole file, as the block read it. */
  readonly text: string;
  readonly range: LineRange;
  readonly syntax: RangeSyntax;
}

/** The file of a part, as it is after some change. */
export interface ChangedFile {
  readonly path: string;
  readonly text: string;
}

/** A section, a region or a declaration in a tag. */
export interface NamedPart {
  readonly path: string;
  /** The opening tag that names the same part of the changed file. Undefined if that is in doubt. */
  follow(file: ChangedFile, tag: string): string | undefined | Promise<string | undefined>;
}

const SAFE_BARE = /^[\p{L}\p{N}\p{M}_./#@+~-]+$/u;
const UNSAFE_IN_QUOTES = /["'`\\<>|\p{Cc}]|\*\//u;

/** The tag with another spelling of a name, and all else as it was. Undefined if it cannot hold that. */
export function respell(tag: string, written: string, next: string): string | undefined {
  if (written === next) return tag;
  const name = written.replace(/[^\w\s]/g, "\\$&");
  const start = written.startsWith("#") ? "" : "(?<![\\w./-])";
  const found = [...tag.matchAll(new RegExp(`${start}${name}(?![\\w./]|-(?!->))`, "g"))];
  const quoted = found.filter(
    ({ index }) => (tag.slice(0, index).match(/["'`]/g)?.length ?? 0) % 2 === 1,
  );
  const chosen = quoted.length > 0 ? quoted : found;
  const takesQuotes = chosen.every(
    ({ index }) => tag[index - 1] === "=" && tag[index + written.length] === " ",
  );
  const isBare = quoted.length === 0 && (SAFE_BARE.test(next) || !takesQuotes);
  const fits = isBare ? SAFE_BARE.test(next) : !UNSAFE_IN_QUOTES.test(next);
  const text = isBare || quoted.length > 0 ? next : `"${next}"`;
  if (written === "" || chosen.length === 0 || !fits) return undefined;
  return splice(
    tag,
    chosen.map(({ index }) => ({ start: index, end: index + written.length, text })),
  );
}
