// Between bytes or files of the work tree, and blobs.
import { quotePath } from "../../text/quoting.js";
import type { Repository } from "./repository.js";
import { gitFailed, runGit, tryGit } from "./run.js";
import { withTemporaries } from "./temporaries.js";

async function hashFiles(
  repository: Repository,
  paths: readonly string[],
  ...flags: string[]
): Promise<string[]> {
  if (paths.length === 0) return [];
  const input = paths.map((path) => `${quotePath(path)}\n`).join("");
  const output = await runGit(repository, ["hash-object", ...flags, "--stdin-paths"], input);
  return output.trimEnd().split("\n");
}

/** The ids that `git add` would give these files of the work tree. */
export function hashWorkFiles(repository: Repository, paths: readonly string[]): Promise<string[]> {
  return hashFiles(repository, paths);
}

/** Like `hashWorkFiles`, and stores the blobs. */
export function storeWorkFiles(
  repository: Repository,
  paths: readonly string[],
): Promise<string[]> {
  return hashFiles(repository, paths, "-w");
}

/** Stores the bytes exactly, with one git process however many there are. */
export function storeBlobs(repository: Repository, blobs: readonly Buffer[]): Promise<string[]> {
  return withTemporaries(repository.gitDir, blobs, (files) =>
    hashFiles(repository, files, "-w", "--no-filters"),
  );
}

/** What a checkout would write for a stored file, after the filters of `.gitattributes`. */
export async function checkedOut(
  repository: Repository,
  path: string,
  stored: Buffer,
): Promise<Buffer> {
  const [oid = ""] = await storeBlobs(repository, [stored]);
  const args = ["cat-file", "--filters", `--path=${path}`, oid];
  const { code, stdout, stderr } = await tryGit(repository, args);
  if (code !== 0) throw gitFailed(args, stderr);
  return stdout;
}
