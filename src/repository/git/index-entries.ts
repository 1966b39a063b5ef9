// Writing to an index. Only apply/ calls this.
import { readEntries } from "./listing.js";
import type { Repository } from "./repository.js";
import { runGit, tryGit } from "./run.js";
import { storeBlobs } from "./store.js";

/**
 * In a sparse index git would put a new entry beside the collapsed folder that holds its file, and
 * commit a corrupt tree. Its next command collapses the folders again.
 */
const UPDATE_INDEX = ["-c", "index.sparse=false", "update-index"];

const MARK_FLAGS = [
  ["--skip-worktree", "skipWorktree"],
  ["--assume-unchanged", "assumeUnchanged"],
] as const;

export interface NewEntry {
  readonly path: string;
  readonly mode: string;
  readonly bytes: Buffer;
}

/** Gives files of the index new content, and returns the ids of the blobs. */
export async function storeEntries(
  repository: Repository,
  files: readonly NewEntry[],
): Promise<string[]> {
  // The three processes start together: in a large repository, reading the index takes longest.
  const stored = storeBlobs(
    repository,
    files.map(({ bytes }) => bytes),
  );
  const former = readEntries(
    repository,
    files.map(({ path }) => path),
  );
  const info = Promise.all([stored, former]).then(([oids]) =>
    files.map(({ path, mode }, at) => `${mode} ${oids[at] ?? ""}\t${path}\0`).join(""),
  );
  const updated = runGit(repository, [...UPDATE_INDEX, "-z", "--index-info"], info);
  // All must have ended before the caller lets go of the index, even if one fails.
  await Promise.allSettled([stored, former, updated]);
  const [oids, entries] = await Promise.all([stored, former, updated]);

  // A new entry has no marks, and a file outside a sparse checkout would then count as deleted.
  for (const [flag, mark] of MARK_FLAGS) {
    const paths = [...entries].filter(([, entry]) => entry[mark]).map(([path]) => `${path}\0`);
    if (paths.length > 0)
      await runGit(repository, [...UPDATE_INDEX, flag, "-z", "--stdin"], paths.join(""));
  }
  return oids;
}

/** Has the index note how its files now stand, as `git status` does. A failure does no harm. */
export async function refreshIndex(repository: Repository): Promise<void> {
  await tryGit(repository, [...UPDATE_INDEX, "-q", "--ignore-submodules", "--refresh"]);
}
