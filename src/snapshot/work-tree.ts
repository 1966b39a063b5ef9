import { listIndex, listUntracked } from "../git/listing.js";
import type { Repository } from "../git/repository.js";
import { grepMarkers } from "../git/search.js";
import { Disk } from "./disk.js";
import type { GitObjects } from "./git-objects.js";
import { FEW_FILES, holds, type Snapshot } from "./snapshot.js";

export interface WorkTree extends Snapshot {
  /** Whether a file is outside a sparse checkout: it is read from the index, and never written. */
  isSparse(path: string): boolean;
}

/** The tracked files and those that git would add. `alsoListed` are ignored ones to count too. */
export async function gitWorkTree(
  repository: Repository,
  objects: GitObjects,
  alsoListed: readonly string[] = [],
): Promise<WorkTree> {
  const [index, others] = await Promise.all([listIndex(repository), listUntracked(repository)]);
  const disk = new Disk(repository.root);
  const isInIndex = (path: string): boolean => holds(index.paths, path);
  const untracked = [...new Set([...others, ...alsoListed.filter((path) => !isInIndex(path))])];
  const unwatched = index.unwatched();
  const sparse = new Set(
    unwatched.filter((path) => index.entry(path)?.skipWorktree && !disk.exists(path)),
  );
  const unsearched = new Set([...untracked, ...unwatched]);

  return {
    root: repository.root,
    paths: untracked.length > 0 ? index.paths.concat(untracked).sort() : index.paths,
    isSparse: (path) => sparse.has(path),
    isTracked: (path) => sparse.has(path) || (isInIndex(path) && disk.exists(path)),
    read: async (path) => (sparse.has(path) ? objects.read(index.entry(path)) : disk.read(path)),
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
export function plainWorkTree(root: string, paths: readonly string[]): WorkTree {
  const disk = new Disk(root);
  return {
    root,
    paths: [...new Set(paths)].sort(),
    isSparse: () => false,
    isTracked: () => true,
    read: (path) => Promise.resolve().then(() => disk.read(path)),
    search: (candidates) => Promise.resolve(candidates),
  };
}
