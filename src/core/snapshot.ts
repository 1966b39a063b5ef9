import { partitionPoint } from "../text/binary-search.js";
import { foldersAbove } from "../text/paths.js";

export type Entry =
  | { readonly kind: "file"; readonly bytes: Buffer }
  | { readonly kind: "link"; readonly target: string }
  /** A file above `MAX_READ_BYTES`, which is never loaded. */
  | { readonly kind: "huge" };

export const MAX_READ_BYTES = 64 * 1024 * 1024;
/** Up to this many files, reading them is quicker than having git search. */
export const FEW_FILES = 200;

/** One state of a project's files: the index, a commit, the work tree, or an overlay on one. */
export interface Snapshot {
  /** The absolute path of the work tree. */
  readonly root: string;
  /** Every file that is not ignored, sorted by UTF-16 code units. The first call may be slow. */
  list(): readonly string[];
  /** Never follows a link. With `ignoredToo`, the work tree reads a file that it does not list. */
  read(path: string, ignoredToo?: boolean): Promise<Entry | undefined>;
  /** Those of `paths` that may hold one of the markers. It may give too many, never too few. */
  search(paths: readonly string[], markers: readonly string[]): Promise<readonly string[]>;
  /** Whether a listed file belongs in a listing of its folder. */
  isTracked(path: string): boolean;
  /** Whether git ignores a file of the work tree that the snapshot lacks. */
  isIgnored(path: string): Promise<boolean>;
  /** The latest commits that led to this state and changed one of `paths`, newest first. */
  commitsOf(paths: readonly string[]): Promise<readonly Snapshot[]>;
}

export function holds(sortedPaths: readonly string[], path: string): boolean {
  return sortedPaths[partitionPoint(sortedPaths, (other) => other < path)] === path;
}

/** A submodule is listed as one entry, and its files are not. */
export function isInSubmodule(sortedPaths: readonly string[], path: string): boolean {
  return foldersAbove(path).some((folder) => holds(sortedPaths, folder));
}

export function pathsBelow(sortedPaths: readonly string[], folder: string): readonly string[] {
  if (folder === "") return sortedPaths;
  // "0" is the character after "/".
  const [start, end] = [`${folder}/`, `${folder}0`].map((bound) =>
    partitionPoint(sortedPaths, (path) => path < bound),
  );
  return sortedPaths.slice(start, end);
}
