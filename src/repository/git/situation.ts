import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Environment } from "../../os/environment.js";
import type { Repository } from "./repository.js";
import { tryGit } from "./run.js";

/** What is going on round the hook. */
export interface Situation {
  /** Git is making a commit, as opposed to a run by hand. */
  readonly inGitHook: boolean;
  readonly underPreCommitFramework: boolean;
  /** The framework was started by `pre-commit run`, and not by one of git's hooks. */
  readonly isFrameworkRun: boolean;
  /** A merge, squash, cherry-pick, revert or rebase is being concluded. */
  readonly concluding: boolean;
  /** This is `pre-merge-commit`: git has built the commit's tree, and will not read the index. */
  readonly treeIsBuilt: boolean;
  /** Under `git commit PATH`, the index that git puts in place after the commit. */
  readonly realIndex: string | undefined;
}

// `cherry-pick --no-commit` leaves only MERGE_MSG.
const UNDER_WAY =
  "MERGE_HEAD MERGE_MSG SQUASH_MSG CHERRY_PICK_HEAD REVERT_HEAD rebase-merge rebase-apply".split(
    " ",
  );

/** What the pre-commit framework sets in hooks that have no index, such as pre-push. */
const OTHER_STAGES = ["REMOTE_NAME", "CHECKOUT_TYPE", "IS_SQUASH_MERGE", "REWRITE_COMMAND"].map(
  (name) => `PRE_COMMIT_${name}`,
);

export function readSituation({ gitDir, indexFile }: Repository, env: Environment): Situation {
  const has = (name: string): boolean => existsSync(join(gitDir, name));
  const inGitHook = env.GIT_INDEX_FILE !== undefined;
  const underPreCommitFramework = env.PRE_COMMIT === "1";
  const merging = Object.keys(env).some((name) => /^GITHEAD_[\da-f]+$/.test(name));
  const commitsPaths = /^next-index-\d+\.lock$/.test(basename(indexFile)) && has("index.lock");
  return {
    inGitHook,
    underPreCommitFramework,
    isFrameworkRun:
      underPreCommitFramework && !inGitHook && !OTHER_STAGES.some((name) => name in env),
    concluding: merging || UNDER_WAY.some(has),
    treeIsBuilt: inGitHook && merging && !has("MERGE_HEAD"),
    realIndex: commitsPaths ? join(gitDir, "index.lock") : undefined,
  };
}

/** The commits that are being merged, squashed, picked or rebased. */
export async function commitsComingIn(repository: Repository, env: Environment): Promise<string[]> {
  // Before a clean merge is committed, git names them only in the environment.
  const named = Object.keys(env).flatMap((name) => /^GITHEAD_([\da-f]+)$/.exec(name)?.[1] ?? []);
  const found = await Promise.all(
    ["MERGE_HEAD", "CHERRY_PICK_HEAD", "REBASE_HEAD", squashed(repository)].map((ref) =>
      commitOf(repository, ref),
    ),
  );
  return [...new Set([...named, ...found.filter((oid) => oid !== undefined)])];
}

/** A squash is named only in the message that git prepares, which starts with the newest commit. */
function squashed({ gitDir }: Repository): string | undefined {
  const file = join(gitDir, "SQUASH_MSG");
  return existsSync(file)
    ? /^commit ([\da-f]+)$/m.exec(readFileSync(file, "utf8"))?.[1]
    : undefined;
}

export async function commitOf(
  repository: Repository,
  name: string | undefined,
): Promise<string | undefined> {
  if (name === undefined || /^(?:0+$|-)/.test(name)) return undefined;
  const { code, stdout } = await tryGit(repository, [
    "rev-parse",
    "--quiet",
    "--verify",
    `${name}^{commit}`,
  ]);
  return code === 0 ? stdout.toString().trim() : undefined;
}
