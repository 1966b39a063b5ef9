import { statSync } from "node:fs";
import { isAbsolute, resolve } from "node:path";
import { Problem } from "../core/diagnostic.js";
import { withoutVariables, type Environment } from "../os/environment.js";
import { tryGit, type GitSite } from "./run.js";

export interface Repository extends GitSite {
  /** This worktree's own git folder. */
  readonly gitDir: string;
  readonly commonDir: string;
  /** The index that the commit is made from. `git commit -a` and `git commit PATH` pass their own. */
  readonly indexFile: string;
  readonly hashAlgorithm: string;
  /** Undefined before the first commit. */
  readonly head: string | undefined;
}

const LOCATION_VARIABLES = ["GIT_DIR", "GIT_WORK_TREE", "GIT_IMPLICIT_WORK_TREE"];
/** A user's choice of pathspec syntax must not change what ours mean. */
const PATHSPEC_VARIABLES = ["LITERAL", "GLOB", "NOGLOB", "ICASE"].map(
  (kind) => `GIT_${kind}_PATHSPECS`,
);

export async function openRepository(cwd: string, given: Environment): Promise<Repository> {
  const env = { ...withoutVariables(given, PATHSPEC_VARIABLES), GIT_OPTIONAL_LOCKS: "0" };
  const { GIT_DIR: gitDir, GIT_WORK_TREE: workTree = "" } = given;
  if (gitDir !== undefined && !isAbsolute(workTree)) {
    // In a linked worktree git exports GIT_DIR alone, and then takes any folder for the root.
    const found = await locate(cwd, withoutVariables(env, LOCATION_VARIABLES)).catch(
      () => undefined,
    );
    if (found && resolve(found.root, gitDir) === resolve(found.gitDir)) return found;
  }
  return locate(cwd, env);
}

async function locate(cwd: string, env: Environment): Promise<Repository> {
  const queries = [
    "--show-toplevel",
    "--absolute-git-dir",
    "--git-common-dir",
    "--show-object-format",
  ];
  const args = ["rev-parse", "--path-format=absolute", ...queries, "--quiet", "--verify", "HEAD"];
  const { stdout, stderr } = await tryGit({ root: cwd, env }, args);
  const [root, gitDir, commonDir, hashAlgorithm, head] = stdout.toString().split("\n");
  if (!root || !gitDir || !commonDir || !hashAlgorithm) {
    throw new Problem({
      code: "no-repository",
      message: "this folder is not in the work tree of a git repository",
      detail: stderr.trim(),
      remedy: "Run it in a repository, or use `docs-staged check` and `docs-staged update`.",
    });
  }
  // Git starts a hook in the root, so that is where a relative GIT_INDEX_FILE starts.
  const indexFile = env.GIT_INDEX_FILE
    ? resolve(root, env.GIT_INDEX_FILE)
    : resolve(gitDir, "index");
  return {
    ...{ root, gitDir, commonDir, indexFile, hashAlgorithm },
    head: head === "" ? undefined : head,
    env: { ...env, GIT_DIR: gitDir, GIT_WORK_TREE: root, GIT_INDEX_FILE: indexFile },
  };
}

/** The same repository, with another index. */
export function withIndex(repository: Repository, indexFile: string): Repository {
  return { ...repository, indexFile, env: { ...repository.env, GIT_INDEX_FILE: indexFile } };
}

/** Differs once the index has been replaced. */
export function indexSignature({ indexFile }: Repository): string {
  const stats = statSync(indexFile, { bigint: true, throwIfNoEntry: false });
  return stats ? [stats.ino, stats.size, stats.mtimeNs].join() : "";
}
