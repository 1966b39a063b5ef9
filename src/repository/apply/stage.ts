// Puts fixes into the index as blobs. No file of the work tree is ever added.
import { statSync } from "node:fs";
import type { Diagnostic } from "../../core/diagnostic.js";
import type { Change } from "../../core/plan.js";
import { holdingSignals } from "../../os/signals.js";
import type { FileChange, VersionOf } from "../git/changes.js";
import { refreshIndex, storeEntries } from "../git/index-entries.js";
import { readEntries } from "../git/listing.js";
import { indexSignature, withIndex, type Repository } from "../git/repository.js";
import type { Situation } from "../git/situation.js";
import type { GitObjects } from "../snapshots/git-objects.js";
import { replaceFiles } from "./files.js";
import { IndexLock } from "./index-lock.js";
import { Raced } from "./raced.js";
import { transplant } from "./transplant.js";
import { patchWorkTree } from "./work-tree.js";

/** Some 5,000 files. */
const SMALL_INDEX_BYTES = 512 * 1024;

export interface Staging {
  readonly repository: Repository;
  readonly objects: GitObjects;
  /** The index that the fixes were worked out from, and its signature before it was read. */
  readonly inIndex: VersionOf;
  readonly signature: string;
  readonly situation: Situation;
  readonly changes: readonly Change[];
  /** Reasons to write nothing. Asked with the lock held, when no other run is half-way. */
  readonly objections: () => Promise<readonly Diagnostic[]>;
}

export interface StagingResult {
  readonly diagnostics: readonly Diagnostic[];
  /** What has changed in the commit's index. Undefined after an objection. */
  readonly entries?: readonly FileChange[];
}

/** Changes the indexes and the work tree together, or nothing. */
export function stageFixes(staging: Staging): Promise<StagingResult> {
  const { repository, situation } = staging;
  const { realIndex } = situation;
  return holdingSignals(async () => {
    const locks: IndexLock[] = [];
    const lock = async (indexFile: string): Promise<Repository> => {
      const taken = await IndexLock.take(indexFile);
      locks.push(taken);
      return withIndex(repository, taken.file);
    };
    try {
      const locked = await lock(repository.indexFile);
      if (indexSignature(repository) !== staging.signature) throw new Raced("the index");
      const objections = await staging.objections();
      if (objections.length > 0) return { diagnostics: objections };
      const patch = await patchWorkTree(repository, staging.changes);
      const entries = await fixIndex(locked, staging.inIndex, staging);
      if (realIndex !== undefined) {
        const lockedReal = await lock(realIndex);
        const real = await readEntries(
          lockedReal,
          staging.changes.map(({ before }) => before.source.path),
        );
        await fixIndex(lockedReal, (path) => Promise.resolve(real.get(path)), staging);
      }
      replaceFiles(repository, patch.writes, () => {
        for (const held of locks) held.commit();
      });
      await refresh(staging);
      return { diagnostics: patch.warnings, entries };
    } finally {
      for (const held of locks) held.release();
    }
  });
}

/**
 * Until git has looked at a fixed file, plumbing takes it for edited and `git merge --abort`
 * refuses. That costs a second rewrite of the index, so a large one waits for `git status`.
 */
async function refresh({ repository, situation }: Staging): Promise<void> {
  const isCheap = statSync(repository.indexFile).size <= SMALL_INDEX_BYTES;
  if (!isCheap && !situation.concluding) return;
  await refreshIndex(repository);
  if (situation.realIndex) await refreshIndex(withIndex(repository, situation.realIndex));
}

async function fixIndex(
  locked: Repository,
  versionOf: VersionOf,
  staging: Staging,
): Promise<FileChange[]> {
  const versions = await Promise.all(
    staging.changes.map(async (change) => {
      const { path } = change.before.source;
      const entry = await versionOf(path);
      const stored = await staging.objects.read(entry);
      const bytes =
        stored?.kind === "file" ? (await transplant(change, stored.bytes)).bytes : undefined;
      return entry && bytes ? [{ path, entry, bytes }] : [];
    }),
  );
  const fixed = versions.flat();
  const oids = await storeEntries(
    locked,
    fixed.map(({ path, entry, bytes }) => ({ path, mode: entry.mode, bytes })),
  );
  return fixed.map(({ path, entry }, at) => ({
    path,
    before: entry,
    after: { mode: entry.mode, oid: oids[at] ?? "" },
  }));
}
