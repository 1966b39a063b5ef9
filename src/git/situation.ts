import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import type { Environment } from "../os/environment.js";
import type { Repository } from "./repository.js";

/** What is going on round the hook. */
export interface Situation {
  /** Git is making a commit, as opposed to a run by hand. */
  readonly inGitHook: boolean;
  readonly underPreCommitFramework: boolean;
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

export function readSituation({ gitDir, indexFile }: Repository, env: Environment): Situation {
  const has = (name: string): boolean => existsSync(join(gitDir, name));
  const inGitHook = env.GIT_INDEX_FILE !== undefined;
  const merging = Object.keys(env).some((name) => /^GITHEAD_[\da-f]+$/.test(name));
  const commitsPaths = /^next-index-\d+\.lock$/.test(basename(indexFile)) && has("index.lock");
  return {
    inGitHook,
    underPreCommitFramework: env.PRE_COMMIT === "1",
    concluding: merging || UNDER_WAY.some(has),
    treeIsBuilt: inGitHook && merging && !has("MERGE_HEAD"),
    realIndex: commitsPaths ? join(gitDir, "index.lock") : undefined,
  };
}
