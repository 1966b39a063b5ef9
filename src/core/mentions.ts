import type { LineRange, RangeSyntax } from "../text/line-ranges.js";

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

/** A source file, as it is after some change. */
export interface ChangedFile {
  readonly path: string;
  readonly text: string;
}

/** A section, a region or a declaration in a tag. */
export interface NamedPart {
  readonly path: string;
  /** Whether another file has gained this very part. */
  hasMovedTo(file: ChangedFile, before: string): Promise<boolean>;
  /** The opening tag that names the same part of the changed file. Undefined if that is in doubt. */
  follow(file: ChangedFile, tag: string): string | undefined | Promise<string | undefined>;
}

const SAFE_BARE = /^[\p{L}\p{N}\p{M}_./#@+~-]+$/u;
/** No name in a tag can hold these: they end its comment, or are read as escapes. */
const UNSAFE = /[\\\p{Cc}]|\*\/|--!?>/u;
const STRING = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`(?:\\.|[^`\\])*`/g;

/** The tag with `next` in place of `written`. Undefined if the tag cannot hold that name. */
export function respell(tag: string, written: string, next: string): string | undefined {
  if (written === next) return tag;
  if (written === "" || UNSAFE.test(next)) return undefined;
  const name = written.replace(/[^\w\s]/g, "\\$&").replace(/\\["'`]/g, "\\\\?$&");
  const start = written.startsWith("#") ? "" : "(?<![\\w./-])";
  const pattern = new RegExp(`${start}${name}(?![\\w./]|-(?!->))`, "g");

  const quoted = tag.replace(STRING, (string) => {
    const [quote, inner] = [string.charAt(0), string.slice(1, -1)];
    if (inner.search(pattern) < 0) return string;
    // Not every dialect has escapes, so other quotes are the first choice.
    const free = [quote, '"', "'"].find((one) => !`${inner}${next}`.includes(one)) ?? quote;
    return free + inner.replace(pattern, () => next.replaceAll(free, `\\${free}`)) + free;
  });
  if (quoted !== tag) return quoted;

  const bare = tag.replace(pattern, (found, at: number) => {
    const isValue = tag[at - 1] === "=" && /\s/.test(tag.charAt(at + found.length));
    const quote = next.includes('"') ? "'" : '"';
    return isValue && !SAFE_BARE.test(next) ? quote + next + quote : next;
  });
  return bare === tag ? undefined : bare;
}
