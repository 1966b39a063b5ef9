import { FEW_FILES, holds, type Snapshot } from "../../core/snapshot.js";
import { once } from "../../text/memo.js";
import { listTracked, listUntracked, readEntries } from "../git/listing.js";
import type { Repository } from "../git/repository.js";
import { grepMarkers } from "../git/search.js";
import { Disk } from "./disk.js";
import type { GitObjects } from "./git-objects.js";

/** The tracked files and those that git would add. `alsoListed` are ignored ones to count too. */
export async function gitWorkTree(
  repository: Repository,
  objects: GitObjects,
  alsoListed: readonly string[] = [],
): Promise<Snapshot> {
  const [others, index] = await Promise.all([listUntracked(repository), listTracked(repository)]);
  const disk = new Disk(repository.root);
  const isInIndex = (path: string): boolean => holds(index.paths, path);
  const untracked = [...new Set([...others, ...alsoListed.filter((path) => !isInIndex(path))])];
  const unwatched = [...index.unwatched.keys()];
  // A file outside a sparse checkout is read from the index, and never searched for blocks.
  const sparse = new Set(
    unwatched.filter((path) => index.unwatched.get(path)?.skipWorktree && !disk.exists(path)),
  );
  const sparseEntries = once(() => readEntries(repository, [...sparse]));
  const unsearched = new Set([...untracked, ...unwatched]);
  const onDisk = diskSnapshot(
    disk,
    untracked.length > 0 ? index.paths.concat(untracked).sort() : index.paths,
  );

  return {
    ...onDisk,
    commitsOf: (paths) => objects.commitsOf(paths),
    isTracked: (path) => sparse.has(path) || (isInIndex(path) && disk.exists(path)),
    read: async (path, ignoredToo) =>
      sparse.has(path)
        ? objects.read((await sparseEntries()).get(path))
        : onDisk.read(path, ignoredToo),
    async search(paths, markers) {
      const present = paths.filter((path) => !sparse.has(path));
      if (present.length <= FEW_FILES) return present;
      const searched = present.filter((path) => !unsearched.has(path));
      const found = await grepMarkers(repository, "work-tree", searched, markers);
      return found.concat(present.filter((path) => unsearched.has(path)));
    },
  };
}

/** A folder that is in no repository. */
export function plainWorkTree(root: string, paths: readonly string[]): Snapshot {
  return diskSnapshot(new Disk(root), [...new Set(paths)].sort());
}

function diskSnapshot(disk: Disk, paths: readonly string[]): Snapshot {
  return {
    root: disk.root,
    list: () => paths,
    isTracked: () => true,
    commitsOf: () => Promise.resolve([]),
    isIgnored: (path) => Promise.resolve(!holds(paths, path)),
    read: (path, ignoredToo = false) =>
      new Promise((resolve) => {
        resolve(ignoredToo || holds(paths, path) ? disk.read(path) : undefined);
      }),
    search: (candidates) => Promise.resolve(candidates),
  };
}
