// simple-git answers what only `check` asks: where two lines of history meet. Every other call is
// spawned in run.ts, since a commit has no time to load the library, or has to stream.
import { simpleGit } from "simple-git";
import { Problem } from "../../core/diagnostic.js";
import type { Repository } from "./repository.js";
import { commitOf } from "./situation.js";

/** The library guards against an environment that a stranger has set. This one is the user's own. */
const TRUSTED = new Proxy({}, { get: (_target, key) => String(key).startsWith("allowUnsafe") });

/** Undefined for commits with no history in common. */
export async function mergeBase(
  { root, env }: Repository,
  first: string,
  second: string,
): Promise<string | undefined> {
  const git = simpleGit({
    baseDir: root,
    allowEnvironment: Object.keys(env),
    unsafe: TRUSTED,
    // By default it holds the process for 50 ms after git has ended.
    completion: { onClose: true, onExit: false },
  });
  return (await git.env(env).raw("merge-base", first, second)).trim() || undefined;
}

/** Where HEAD left the history of a ref that the user has named. */
export async function forkPoint(repository: Repository, ref: string): Promise<string> {
  const commit = await commitOf(repository, ref);
  const base = commit && repository.head && (await mergeBase(repository, commit, repository.head));
  if (base) return base;
  throw new Problem({
    code: "usage",
    message: commit ? `${ref} has no history in common with HEAD` : `${ref} is not a commit here`,
    remedy: "Name a branch or a commit. In a shallow clone, fetch the history first.",
  });
}
