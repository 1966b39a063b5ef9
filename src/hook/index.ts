import { Raced } from "../apply/raced.js";
import { realFolder } from "../commands/arguments.js";
import { failure, NOTHING_TO_DO, type RunResult } from "../commands/result.js";
import { ScriptLoader } from "../foreign/scripts.js";
import { BlobReader } from "../git/blobs.js";
import { listIndex } from "../git/listing.js";
import {
  indexSignature,
  openRepository,
  plainRepository,
  type Repository,
} from "../git/repository.js";
import { readSituation } from "../git/situation.js";
import { MAX_READ_BYTES } from "../snapshot/snapshot.js";
import { readCommit } from "./commit.js";
import { recall } from "./recall.js";
import type { HookOptions } from "./run.js";

/** Each lost race means that another run has landed, so a few tries are plenty. */
const MAX_TRIES = 20;

/** Finds the blocks that the commit affects, renders them from the index, and acts by the mode. */
export async function runHook(options: HookOptions): Promise<RunResult> {
  try {
    const cwd = realFolder(options.cwd);
    const repository =
      plainRepository(cwd, options.env) ?? (await openRepository(cwd, options.env));
    for (let tries = 1; ; tries++) {
      try {
        return await runOnce(repository, { ...options, cwd });
      } catch (error) {
        if (!(error instanceof Raced) || tries === MAX_TRIES) throw error;
      }
    }
  } catch (error) {
    return failure(error);
  }
}

async function runOnce(repository: Repository, options: HookOptions): Promise<RunResult> {
  const situation = readSituation(repository, options.env);
  const signature = indexSignature(repository);
  const blobs = new BlobReader(repository, MAX_READ_BYTES);
  const sources = { repository, blobs, scripts: new ScriptLoader(repository.root) };
  try {
    const pendingCommit = readCommit(repository, situation, options);
    const pendingRecall = options.config === undefined ? recall(sources, pendingCommit) : undefined;
    blobs.start();
    const recalled = await pendingRecall;
    const commit = await pendingCommit;
    // This is `pre-commit run --all-files`.
    const everything = situation.isFrameworkRun && commit.changes.length === 0;
    if (recalled?.isQuiet && !everything) return NOTHING_TO_DO;

    const [listing, { fixCommit }] = await Promise.all([listIndex(repository), import("./fix.js")]);
    const known = everything ? undefined : recalled;
    return await fixCommit({
      ...sources,
      options,
      situation,
      signature,
      commit,
      listing,
      everything,
      known,
    });
  } finally {
    blobs.close();
  }
}
