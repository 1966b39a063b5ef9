import { tidy } from "../../core/diagnostic.js";
import { Raced } from "../../repository/apply/raced.js";
import {
  indexSignature,
  openRepository,
  plainRepository,
  type Repository,
} from "../../repository/git/repository.js";
import { readSituation } from "../../repository/git/situation.js";
import { sweepTemporaries } from "../../repository/git/temporaries.js";
import { realFolder } from "../../session/arguments.js";
import { failure, NOTHING_TO_DO, type RunResult } from "../../session/result.js";
import { readCommit } from "./commit.js";
import type { Round } from "./fix.js";
import type { HookOptions } from "./hook-run.js";
import { lookUp } from "./look-up.js";
import { openReaders } from "./readers.js";

/** Each lost race means that another run has landed, so a few tries are plenty. */
const MAX_TRIES = 20;
const MAX_ROUNDS = 4;

/** Finds the blocks that the commit affects, renders them from the index, and acts by the mode. */
export async function runHook(options: HookOptions): Promise<RunResult> {
  try {
    const cwd = realFolder(options.cwd);
    const repository =
      plainRepository(cwd, options.env) ?? (await openRepository(cwd, options.env));
    sweepTemporaries(repository.gitDir);
    for (let tries = 1; ; tries++) {
      try {
        return await runRounds(repository, { ...options, cwd });
      } catch (error) {
        if (!(error instanceof Raced) || tries === MAX_TRIES) throw error;
      }
    }
  } catch (error) {
    return failure(error);
  }
}

/** Code reads the work tree, so it sees a fix only once that is written. */
async function runRounds(repository: Repository, options: HookOptions): Promise<RunResult> {
  let result = await runOnce(repository, options);
  for (let round = 2; result.isUnsettled && round <= MAX_ROUNDS; round++) {
    const next = await runOnce(repository, options);
    result = {
      ...next,
      applied: "index",
      changes: [...result.changes, ...(next.applied === "index" ? next.changes : [])],
      diagnostics: tidy([...result.diagnostics, ...next.diagnostics]),
    };
  }
  return result;
}

async function runOnce(repository: Repository, options: HookOptions): Promise<Round> {
  const situation = readSituation(repository, options.env);
  const signature = indexSignature(repository);
  const readers = openReaders(repository);
  try {
    const pendingCommit = readCommit(readers, situation, options);
    readers.objectReader.start();
    const lookedUp =
      options.config === undefined ? await lookUp(readers, pendingCommit) : undefined;
    const commit = await pendingCommit;
    // This is `pre-commit run --all-files`.
    const everything = situation.isFrameworkRun && commit.changes.length === 0;
    if (lookedUp?.isQuiet && !everything) return NOTHING_TO_DO;

    const { fixCommit } = await import("./fix.js");
    const known = everything ? undefined : lookedUp;
    return await fixCommit({
      ...readers,
      options,
      situation,
      signature,
      commit,
      everything,
      known,
    });
  } finally {
    readers.objectReader.close();
  }
}
