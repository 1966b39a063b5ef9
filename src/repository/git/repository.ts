import { readFileSync, statSync } from "node:fs";
import { isAbsolute, resolve } from "node:path";
import { Problem } from "../../core/diagnostic.js";
import { withoutVariables, type Environment } from "../../os/environment.js";
import { tryGit, type GitSetting } from "./run.js";

export interface Repository extends GitSetting {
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

function forGit(env: Environment): Environment {
  return { ...withoutVariables(env, PATHSPEC_VARIABLES), GIT_OPTIONAL_LOCKS: "0" };
}

/** `cwd` is a real path, with no link in it. */
export async function openRepository(cwd: string, given: Environment): Promise<Repository> {
  const env = forGit(given);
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

/**
 * Spares a process where git starts most hooks: in the root of a plain repository, on a branch
 * that has a file of its own. Anything less usual is for git to work out.
 */
export function plainRepository(root: string, given: Environment): Repository | undefined {
  const env = forGit(given);
  if ([...LOCATION_VARIABLES, "GIT_COMMON_DIR"].some((name) => name in env)) return undefined;
  const gitDir = resolve(root, ".git");
  const read = (name: string): string => readFileSync(resolve(gitDir, name), "utf8");
  try {
    const branch = /^ref: (refs\/heads\/.+)\n$/.exec(read("HEAD"))?.[1];
    const head = branch && /^[\da-f]{40}(?=\n$)/.exec(read(branch))?.[0];
    if (!head || /^\s*(?:worktree|bare\s*=\s*(?!\s|false))/im.test(read("config")))
      return undefined;
    return withIndex(
      { root, gitDir, commonDir: gitDir, hashAlgorithm: "sha1", head, env },
      env.GIT_INDEX_FILE,
    );
  } catch {
    return undefined;
  }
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
  const found = { root, gitDir, commonDir, hashAlgorithm, head: head === "" ? undefined : head };
  return withIndex(
    { ...found, env: { ...env, GIT_DIR: gitDir, GIT_WORK_TREE: root } },
    env.GIT_INDEX_FILE,
  );
}

/** Git starts a hook in the root, so that is where a relative path to an index starts. */
export function withIndex(repository: Omit<Repository, "indexFile">, path = ""): Repository {
  const indexFile =
    path === "" ? resolve(repository.gitDir, "index") : resolve(repository.root, path);
  return { ...repository, indexFile, env: { ...repository.env, GIT_INDEX_FILE: indexFile } };
}

/** Differs once the index has been replaced. */
export function indexSignature({ indexFile }: Repository): string {
  const stats = statSync(indexFile, { bigint: true, throwIfNoEntry: false });
  return stats ? [stats.ino, stats.size, stats.mtimeNs].join() : "";
}
