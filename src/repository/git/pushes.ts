import type { Repository } from "./repository.js";
import { runGit } from "./run.js";
import { commitOf } from "./situation.js";

/** One ref of a push, as git tells a pre-push hook. */
export interface PushedRef {
  readonly name: string;
  readonly local: string;
  /** What the remote has under that name, if anything. */
  readonly remote: string | undefined;
}

export interface PushedCommit {
  readonly name: string;
  readonly tip: string;
  /** The commits that the remote has, and that the tip builds on or replaces. */
  readonly bases: readonly string[];
}

/** With more merges of the remote's branches than this, the newest are enough. */
const MOST_BASES = 8;

/** Undefined for a ref that is deleted, names no commit, or brings none that the remote lacks. */
export async function pushedCommit(
  repository: Repository,
  ref: PushedRef,
): Promise<PushedCommit | undefined> {
  // A forced push may replace a commit that was never fetched.
  const [tip, replaced] = await Promise.all(
    [ref.local, ref.remote].map((name) => commitOf(repository, name)),
  );
  if (tip === undefined) return undefined;
  const known = replaced === undefined ? [] : [replaced];
  const output = await runGit(repository, [
    "rev-list",
    "--boundary",
    tip,
    "--not",
    "--remotes",
    ...known,
    "--",
  ]);
  const boundary = output.match(/(?<=^-)\w+/gm) ?? [];
  if (output === "") return undefined;
  return { name: ref.name, tip, bases: [...new Set([...known, ...boundary])].slice(0, MOST_BASES) };
}
