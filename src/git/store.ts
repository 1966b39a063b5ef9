// Writing objects and index entries. Only apply/ changes an index.
import { existsSync, unlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Problem } from "../core/diagnostic.js";
import { fileProblem } from "../os/file-errors.js";
import { quotePath } from "../text/quoting.js";
import { readEntries } from "./listing.js";
import type { Repository } from "./repository.js";
import { gitFailed, runGit, tryGit } from "./run.js";

const MARK_FLAGS = [
  ["--skip-worktree", "skipWorktree"],
  ["--assume-unchanged", "assumeUnchanged"],
] as const;

let temporaries = 0;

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
export async function storeBlobs(
  repository: Repository,
  blobs: readonly Buffer[],
): Promise<string[]> {
  const files: string[] = [];
  try {
    for (const bytes of blobs) {
      const file = join(repository.gitDir, `docs-staged-${process.pid}-${temporaries++}.tmp`);
      files.push(file);
      writeFileSync(file, bytes);
    }
    return await hashFiles(repository, files, "-w", "--no-filters");
  } catch (error) {
    throw error instanceof Problem ? error : fileProblem("write", repository.gitDir, error);
  } finally {
    for (const file of files) if (existsSync(file)) unlinkSync(file);
  }
}

export interface NewEntry {
  readonly path: string;
  readonly mode: string;
  readonly bytes: Buffer;
}

/** Gives files of the index new content, and returns the ids of the blobs. */
export async function storeEntries(
  repository: Repository,
  files: readonly NewEntry[],
): Promise<string[]> {
  // The three processes start together: in a large repository, reading the index takes longest.
  const stored = storeBlobs(
    repository,
    files.map(({ bytes }) => bytes),
  );
  const former = readEntries(
    repository,
    files.map(({ path }) => path),
  );
  const info = Promise.all([stored, former]).then(([oids]) =>
    files.map(({ path, mode }, at) => `${mode} ${oids[at] ?? ""}\t${path}\0`).join(""),
  );
  const updated = runGit(repository, ["update-index", "-z", "--index-info"], info);
  // All must have ended before the caller lets go of the index, even if one fails.
  await Promise.allSettled([stored, former, updated]);
  const [oids, entries] = await Promise.all([stored, former, updated]);

  // A new entry has no marks, and a file outside a sparse checkout would then count as deleted.
  for (const [flag, mark] of MARK_FLAGS) {
    const paths = [...entries].filter(([, entry]) => entry[mark]).map(([path]) => `${path}\0`);
    if (paths.length > 0)
      await runGit(repository, ["update-index", flag, "-z", "--stdin"], paths.join(""));
  }
  return oids;
}

/** Has the index note how its files now stand, as `git status` does. A failure does no harm. */
export async function refreshIndex(repository: Repository): Promise<void> {
  await tryGit(repository, ["update-index", "-q", "--ignore-submodules", "--refresh"]);
}

/** A blob as a checkout would write it, after the filters of `.gitattributes`. */
export async function smudge(repository: Repository, path: string, oid: string): Promise<Buffer> {
  const args = ["cat-file", "--filters", `--path=${path}`, oid];
  const { code, stdout, stderr } = await tryGit(repository, args);
  if (code !== 0) throw gitFailed(args, stderr);
  return stdout;
}
