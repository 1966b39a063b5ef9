// lint-staged may start several runs for one commit, each with some of its files. A run that read
// the other files from the index would undo the others' fixes, so each says what it was given.
import type { FileChange } from "../git/changes.js";
import { listCacheFiles, readCacheFile, removeCacheFile, writeCacheFile } from "./store.js";

const PREFIX = "pending-";
const FORMAT = 1;

interface Notice {
  readonly commit: string;
  readonly edits: readonly FileChange[];
}

/** Gives what other runs have announced for the same commit, and forgets all else. */
export async function exchangePendingEdits(gitDir: string, own: Notice): Promise<FileChange[]> {
  const ownName = `${PREFIX}${process.pid}`;
  if (own.edits.length > 0)
    await writeCacheFile(gitDir, { name: ownName, format: FORMAT }, JSON.stringify(own));
  return listCacheFiles(gitDir)
    .filter((name) => name !== ownName && new RegExp(`^${PREFIX}\\d+$`).test(name))
    .flatMap((name) => {
      const text = readCacheFile(gitDir, { name, format: FORMAT });
      const notice = JSON.parse(text ?? "null") as Notice | null;
      if (notice?.commit === own.commit) return notice.edits;
      removeCacheFile(gitDir, name);
      return [];
    });
}
