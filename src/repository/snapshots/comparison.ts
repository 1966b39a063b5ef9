import { readdirSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { holds, isInSubmodule, pathsBelow, type Snapshot } from "../../core/snapshot.js";
import { once, remember } from "../../text/memo.js";
import { below, foldersAbove, inFolder } from "../../text/paths.js";
import type { Repository } from "../git/repository.js";
import { listUnstaged } from "../git/status.js";
import { checkedOut } from "../git/store.js";
import { Disk } from "./disk.js";

/** The entries of a folder, by the side that has them. */
export interface FolderComparison {
  readonly shared: readonly string[];
  readonly onlyInSnapshot: readonly string[];
  readonly onlyOnDisk: readonly string[];
}

const withLineFeeds = (bytes: Buffer): string => bytes.toString("latin1").replaceAll("\r\n", "\n");

/** Compares the work tree with a snapshot of what git has stored. */
export class WorkTreeComparison {
  private readonly disk: Disk;
  private readonly files = new Map<string, Promise<boolean>>();

  /** `beyondIndex` are the paths at which the snapshot may not be the index. */
  constructor(
    private readonly repository: Repository,
    readonly snapshot: Snapshot,
    private readonly beyondIndex: readonly string[],
  ) {
    this.disk = new Disk(repository.root);
  }

  /** Every path at which the two differ, ignored files aside. */
  readonly differences = once(async (): Promise<string[]> => {
    const paths = new Set(await listUnstaged(this.repository));
    for (const path of this.beyondIndex) {
      if (await this.hasSameFile(path)) paths.delete(path);
      else paths.add(path);
    }
    return [...paths].sort();
  });

  /** The differences that lie at a path, below it, or in a submodule that holds it. */
  async differencesAt(path: string): Promise<string[]> {
    const all = await this.differences();
    return [
      ...[path, ...foldersAbove(path)].filter((one) => holds(all, one)),
      ...pathsBelow(all, path),
    ];
  }

  /** Whether the disk has what a checkout of the snapshot would write there, or neither has a file. */
  hasSameFile(path: string): Promise<boolean> {
    return remember(this.files, path, async () => {
      const [stored, present] = [await this.snapshot.read(path), this.disk.read(path)];
      if (!stored || !present) return stored === present;
      if (stored.kind === "link") {
        // With `core.symlinks` off, a link is a file that holds its target.
        const target = present.kind === "file" ? present.bytes.toString() : undefined;
        return stored.target === (present.kind === "link" ? present.target : target);
      }
      if (stored.kind === "huge" || present.kind === "huge")
        return !(await listUnstaged(this.repository)).includes(path);
      return (
        present.kind === "file" &&
        (present.bytes.equals(stored.bytes) ||
          withLineFeeds(present.bytes) === withLineFeeds(stored.bytes) ||
          present.bytes.equals(await checkedOut(this.repository, path, stored.bytes)))
      );
    });
  }

  isOnDisk(path: string): boolean {
    return this.disk.exists(path);
  }

  /** Whether it has such a file or folder. */
  isInSnapshot(path: string): boolean {
    const paths = this.snapshot.list();
    return holds(paths, path) || pathsBelow(paths, path).length > 0;
  }

  /** What lies in a submodule is left out, since the snapshot does not list it. */
  compareFolder(folder: string, recursive: boolean): FolderComparison {
    const paths = this.snapshot.list();
    const stored = new Set<string>();
    for (const path of pathsBelow(paths, folder)) {
      const inside = below(folder, path);
      const entries = [inside, ...foldersAbove(inside).slice(0, -1)];
      for (const entry of recursive ? entries : entries.slice(-1))
        stored.add(inFolder(folder, entry));
    }
    const onDisk = new Set(this.entriesOnDisk(folder, recursive));
    return {
      shared: [...stored].filter((path) => onDisk.has(path)),
      onlyInSnapshot: [...stored].filter((path) => !onDisk.has(path)),
      onlyOnDisk: [...onDisk].filter((path) => !stored.has(path) && !isInSubmodule(paths, path)),
    };
  }

  private entriesOnDisk(folder: string, recursive: boolean): string[] {
    const { root } = this.disk;
    if (!this.disk.exists(folder)) return [];
    return readdirSync(join(root, folder), { recursive, withFileTypes: true }).map((entry) =>
      relative(root, join(entry.parentPath, entry.name)).replaceAll(sep, "/"),
    );
  }
}
