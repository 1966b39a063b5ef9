import { once } from "../text/memo.js";
import { folderOf, foldersAbove } from "../text/paths.js";
import { isInSubmodule, pathsBelow, type Snapshot } from "./snapshot.js";

/** How one state of the files differs from another. */
export interface Difference {
  /** The files that were added, edited or removed. */
  readonly changed: ReadonlySet<string>;
  /** The files, and the whole folders, that came or went. */
  entries(): readonly string[];
}

/** What the project's JavaScript was seen to read of the work tree. */
export class Reads {
  /** Files whose content or size it took. */
  readonly files = new Set<string>();
  /** The files whose content it took. */
  readonly opened = new Set<string>();
  /** Paths of which it learnt only whether they exist. */
  readonly probes = new Set<string>();
  /** Folders whose entries it listed, and those that it listed to any depth. */
  readonly listings = new Set<string>();
  readonly trees = new Set<string>();
  /** The paths among its probes, and the folders in its listings, that were there. */
  readonly found = new Set<string>();
  /** The lock files that stand for the installed packages that it used. */
  readonly lockFiles = new Set<string>();
  /** Why some reads were not seen, in words such as "starts a program". */
  gap: string | undefined;

  get isEmpty(): boolean {
    return PARTS.every((part) => this[part].size === 0);
  }

  /** Takes in the reads of `other`, less those of `except`. */
  add(other: Reads, except?: Reads): this {
    for (const part of PARTS)
      for (const path of other[part]) if (!except?.[part].has(path)) this[part].add(path);
    this.gap ??= other.gap;
    return this;
  }

  /** Whether a listing gave it this path. */
  wasListed(path: string): boolean {
    return (
      this.listings.has(folderOf(path)) ||
      foldersAbove(path).some((folder) => this.trees.has(folder))
    );
  }

  /** Notes a gap if the code read, by name, a file that the snapshot cannot hold. */
  async requireIn(snapshot: Snapshot): Promise<this> {
    const paths = [...this.opened];
    const entries = await Promise.all(paths.map((path) => snapshot.read(path).catch(() => true)));
    for (const path of paths.filter((_path, at) => !entries[at])) {
      if (this.gap !== undefined) break;
      if (isInSubmodule(snapshot.list(), path)) this.gap = `reads ${path}, in a submodule`;
      else if (!this.wasListed(path) && (await snapshot.isIgnored(path)))
        this.gap = `reads ${path}, which git ignores`;
    }
    return this;
  }

  /** The parts of a difference that the code would see. */
  touchedBy(difference: Difference): string[] {
    const seesEntries = this.probes.size + this.listings.size + this.trees.size > 0;
    const entries = (seesEntries ? difference.entries() : []).filter(
      (path) => this.probes.has(path) || this.wasListed(path),
    );
    const files = [...this.files, ...this.lockFiles].filter((path) => difference.changed.has(path));
    return [...new Set([...files, ...entries])];
  }
}

const PARTS = ["files", "opened", "probes", "listings", "trees", "found", "lockFiles"] as const;

/** `cameOrWent` are files. A folder counts too if `snapshot` has no other file in it. */
export function differenceOf(
  changed: ReadonlySet<string>,
  cameOrWent: readonly string[],
  snapshot: Snapshot,
): Difference {
  const entries = once(() => {
    const files = new Set(cameOrWent);
    const folders = [...new Set(cameOrWent.flatMap(foldersAbove))].filter(
      (folder) =>
        folder !== "" && pathsBelow(snapshot.list(), folder).every((path) => files.has(path)),
    );
    return [...files, ...folders];
  });
  return { changed, entries };
}
