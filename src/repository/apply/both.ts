import { holdingSignals } from "../../os/signals.js";
import { encode } from "../../text/encoding.js";
import type { Source } from "../../text/source.js";
import { refreshIndex, storeEntries } from "../git/index-entries.js";
import { readEntries } from "../git/listing.js";
import { indexSignature, withIndex, type Repository } from "../git/repository.js";
import { replaceFiles, type FileWrite } from "./files.js";
import { IndexLock } from "./index-lock.js";
import { Raced } from "./raced.js";

export interface Writes {
  /** New content for files that the index has. An unmerged one is thereby resolved. */
  readonly index: readonly Source[];
  readonly workTree: readonly FileWrite[];
}

/** Changes the index and the work tree together, or neither. `signature` is from before they were read. */
export function writeBoth(
  repository: Repository,
  signature: string,
  writes: Writes,
): Promise<void> {
  return holdingSignals(async () => {
    if (writes.index.length === 0) {
      replaceFiles(repository, writes.workTree);
      return;
    }
    const lock = await IndexLock.take(repository.indexFile);
    try {
      if (indexSignature(repository) !== signature) throw new Raced("the index");
      const locked = withIndex(repository, lock.file);
      const entries = await readEntries(
        locked,
        writes.index.map(({ path }) => path),
      );
      await storeEntries(
        locked,
        writes.index.map((source) => ({
          path: source.path,
          mode: entries.get(source.path)?.mode ?? "100644",
          bytes: encode(source),
        })),
      );
      replaceFiles(repository, writes.workTree, () => {
        lock.commit();
      });
    } finally {
      lock.release();
    }
    await refreshIndex(repository);
  });
}
