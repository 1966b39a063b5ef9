import { mergeBase } from "./merge-base.js";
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
  /** Whether it has no history in common with the main branch, as a branch of built pages has not. */
  readonly isOrphan: boolean;
}

/** With more merges of the remote's branches than this, the newest are enough. */
const MOST_BASES = 8;

/**
 * The remotes whose branches count as known to the one that is pushed to. `words` may hold its name
 * or its address. An address that no remote has gives none, and no such word gives all.
 */
export async function remotesNamed(
  repository: Repository,
  words: readonly string[],
): Promise<string[]> {
  const lines = [...(await runGit(repository, ["remote", "-v"])).matchAll(/^(.+)\t(.*) \(\w+\)/gm)];
  const namesOf = (found: readonly RegExpExecArray[]): string[] => [
    ...new Set(found.map(([, name = ""]) => name)),
  ];
  for (const word of words) {
    const named = lines.filter(([, name, address]) => word === name || word === address);
    if (named.length > 0) return namesOf(named);
  }
  return words.some((word) => /:|\.git\/?$/.test(word)) ? [] : namesOf(lines);
}

/** Undefined for a ref that is deleted, names no commit, or brings none that the remote lacks. */
export async function pushedCommit(
  repository: Repository,
  ref: PushedRef,
  remotes: readonly string[],
): Promise<PushedCommit | undefined> {
  // A forced push may replace a commit that was never fetched.
  const [tip, replaced] = await Promise.all(
    [ref.local, ref.remote].map((name) => commitOf(repository, name)),
  );
  if (tip === undefined) return undefined;
  const known = replaced === undefined ? [] : [replaced];
  const theirs = [...remotes.map((name) => `--remotes=${name}`), ...known];
  const output = await runGit(repository, [
    "rev-list",
    "--boundary",
    tip,
    "--not",
    ...theirs,
    "--",
  ]);
  if (output === "") return undefined;
  const bases = [...new Set([...known, ...(output.match(/(?<=^-)\w+/gm) ?? [])])];
  const isOrphan = await isApartFromTrunk(repository, tip, remotes);
  return { name: ref.name, tip, bases: bases.slice(0, MOST_BASES), isOrphan };
}

async function isApartFromTrunk(
  repository: Repository,
  tip: string,
  remotes: readonly string[],
): Promise<boolean> {
  const folders = [...remotes.map((name) => `refs/remotes/${name}`), "refs/heads"];
  const trunks = folders.flatMap((folder) =>
    ["HEAD", "main", "master"].map((one) => `${folder}/${one}`),
  );
  const args = ["for-each-ref", "--format=%(objectname)", ...trunks];
  const commits = new Set(
    (await runGit(repository, args)).match(/\w+/g) ?? [repository.head ?? tip],
  );
  for (const trunk of commits) if (await mergeBase(repository, trunk, tip)) return false;
  return true;
}
