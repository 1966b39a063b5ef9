// The git calls that an ordinary commit does not make.
import { simpleGit } from "simple-git";
import { Problem } from "../../core/diagnostic.js";
import { REPOSITORY_VARIABLES } from "../../os/environment.js";
import type { Repository } from "./repository.js";
import { gitFailed, records } from "./run.js";

const CONFIG_VARIABLES = ["GIT_CONFIG_GLOBAL", "GIT_CONFIG_SYSTEM", "GIT_CONFIG_NOSYSTEM"];
const PASSED = [...REPOSITORY_VARIABLES, ...CONFIG_VARIABLES, "GIT_OPTIONAL_LOCKS"];
const FOR_FINDING_THINGS = ["PATH", "HOME", "XDG_CONFIG_HOME", "USERPROFILE", "SystemRoot"];

/** Undefined if git exits with 1, which means "none" for the queries here. */
async function query(repository: Repository, args: string[]): Promise<string | undefined> {
  const ended = { code: 0, stderr: "" };
  const git = simpleGit({
    baseDir: repository.root,
    // By default it drops GIT_INDEX_FILE, and git reads the wrong index without a word.
    allowEnvironment: PASSED,
    // By default it holds the process for 50 ms, and takes a silent failure for success.
    completion: { onClose: true, onExit: false },
    errors(_error, { exitCode, stdErr }) {
      Object.assign(ended, { code: exitCode, stderr: Buffer.concat(stdErr).toString() });
      return undefined;
    },
  });
  const env = Object.entries(repository.env).filter(
    ([name]) => PASSED.includes(name) || FOR_FINDING_THINGS.includes(name),
  );
  const output = await git.env(Object.fromEntries(env)).raw(args);
  if (ended.code === 1) return undefined;
  if (ended.code !== 0) throw gitFailed(args, ended.stderr);
  return output;
}

export async function mergeBase(repository: Repository, ref: string): Promise<string> {
  const verify = ["rev-parse", "--quiet", "--verify", "--end-of-options", `${ref}^{commit}`];
  const commit = ref.startsWith("-") ? undefined : (await query(repository, verify))?.trim();
  const base =
    commit && repository.head && (await query(repository, ["merge-base", commit, repository.head]));
  if (base) return base.trim();
  throw new Problem({
    code: "usage",
    message: commit ? `${ref} has no history in common with HEAD` : `${ref} is not a commit here`,
    remedy: "Name a branch or a commit. In a shallow clone, fetch the history first.",
  });
}

/** The status letter of each tracked file in which the work tree differs from a commit. */
export async function changedSince(
  repository: Repository,
  commit: string,
): Promise<Map<string, string>> {
  const args = ["diff", "--name-status", "-z", "--no-renames", "--no-relative", commit, "--"];
  const fields = records((await query(repository, args)) ?? "");
  return new Map(
    fields.flatMap((path, index) =>
      index % 2 === 1 ? [[path, fields[index - 1] ?? ""] as const] : [],
    ),
  );
}

export interface Rename {
  readonly from: string;
  readonly to: string;
  /** How much of the file has stayed, in percent. */
  readonly similarity: number;
}

/** The files that are renamed from one commit to another, or to the index, even with much changed. */
export async function findRenames(
  repository: Repository,
  from: string,
  to?: string,
): Promise<Rename[]> {
  const command = to === undefined ? ["diff-index", "--cached"] : ["diff-tree", "-r"];
  const args = [
    ...command,
    "--name-status",
    "-z",
    "-M30%",
    "--diff-filter=R",
    from,
    ...(to ? [to] : []),
    "--",
  ];
  const fields = records((await query(repository, args)) ?? "");
  return fields.flatMap((status, index) => {
    const [source = "", target = ""] = fields.slice(index + 1, index + 3);
    return index % 3 === 0 ? { from: source, to: target, similarity: Number(status.slice(1)) } : [];
  });
}
