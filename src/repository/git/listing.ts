import type { Version } from "./changes.js";
import type { Repository } from "./repository.js";
import { records, runGit, runGitNow, tryGit } from "./run.js";

/** The marks with which an index tells git not to look at a file of the work tree. */
export interface Unwatched {
  /** Outside a sparse checkout, or hidden with `--skip-worktree`. */
  readonly skipWorktree: boolean;
  readonly assumeUnchanged: boolean;
}

/** Up to this many, git matches paths more quickly than it lists everything. */
const MAX_PATHSPECS = 32;

/** The letter that `ls-files -v` puts first. */
function marksOf(tag: string): Unwatched {
  return { skipWorktree: /^s/i.test(tag), assumeUnchanged: /^[a-z]/.test(tag) };
}

function sortedPaths(output: string): string[] {
  const paths = records(output);
  // Git sorts by UTF-8 bytes, which gives another order only with surrogates.
  return /[\uD800-\uDFFF]/.test(output) ? paths.sort() : paths;
}

/** This and `listCommit` wait for git, since a generator asks for a listing synchronously. */
export function listIndex(repository: Repository): string[] {
  return sortedPaths(runGitNow(repository, ["ls-files", "-z"]));
}

export function listCommit(repository: Repository, commit: string): string[] {
  return sortedPaths(runGitNow(repository, ["ls-tree", "-r", "--name-only", "-z", commit]));
}

export interface Tracked {
  readonly paths: readonly string[];
  readonly unwatched: ReadonlyMap<string, Unwatched>;
}

export async function listTracked(repository: Repository): Promise<Tracked> {
  // Each record is "TAG PATH". A file with a conflict has several.
  const output = await runGit(repository, ["ls-files", "-v", "-z"]);
  const paths = sortedPaths(output.replace(/(?<![^\0]). /g, ""));
  const marked = output.match(/(?<![^\0])[Sa-z] [^\0]+/g) ?? [];
  return {
    paths: /(?<![^\0])[Mm] /.test(output) ? [...new Set(paths)] : paths,
    unwatched: new Map(marked.map((record) => [record.slice(2), marksOf(record)])),
  };
}

/** What the index holds for some paths. */
export async function readEntries(
  repository: Repository,
  paths: readonly string[],
): Promise<Map<string, Version & Unwatched>> {
  if (paths.length === 0) return new Map();
  const pathspecs = paths.length <= MAX_PATHSPECS ? paths.map((path) => `:(literal)${path}`) : [];
  const output = await runGit(repository, ["ls-files", "--stage", "-v", "-z", "--", ...pathspecs]);
  const wanted = new Set(paths);
  const entries = new Map<string, Version & Unwatched>();
  for (const record of records(output)) {
    // "TAG MODE OID STAGE\tPATH"
    const path = record.slice(record.indexOf("\t") + 1);
    if (!wanted.has(path)) continue;
    const [tag = "", mode = "", oid = ""] = record.split(" ", 3);
    entries.set(path, { mode, oid, ...marksOf(tag) });
  }
  return entries;
}

/** Files that are neither tracked nor ignored. A repository inside this one is left out. */
export async function listUntracked(repository: Repository): Promise<string[]> {
  const output = await runGit(repository, ["ls-files", "--others", "--exclude-standard", "-z"]);
  return records(output).filter((path) => !path.endsWith("/"));
}

export async function isIgnored(repository: Repository, path: string): Promise<boolean> {
  const { code } = await tryGit(repository, ["check-ignore", "-z", "--stdin"], `./${path}\0`);
  return code === 0;
}

/** Tracked files with unstaged edits. Unlike `git diff`, this never writes the index. */
export async function listModified(repository: Repository): Promise<string[]> {
  return records(await runGit(repository, ["ls-files", "--modified", "-z"]));
}

/** The newest stashes, each with the milliseconds at which it was made. */
export async function latestStashes(
  repository: Repository,
): Promise<{ time: number; subject: string }[]> {
  const args = [
    "log",
    "--walk-reflogs",
    "--max-count=5",
    "--no-show-signature",
    "-z",
    "--format=%ct %gs",
    "refs/stash",
    "--",
  ];
  const { stdout } = await tryGit(repository, args);
  return records(stdout.toString()).map((subject) => ({ time: parseInt(subject) * 1000, subject }));
}

/** Those of the paths that `.gitattributes` calls generated or vendored. */
export async function markedAsGenerated(
  repository: Repository,
  paths: readonly string[],
): Promise<Set<string>> {
  const args = ["check-attr", "-z", "--stdin", "linguist-generated", "linguist-vendored"];
  // Each record is three fields: the path, the attribute and its value.
  const fields = records(await runGit(repository, args, paths.map((path) => `${path}\0`).join("")));
  return new Set(
    fields.filter((_path, at) => at % 3 === 0 && /^(?:set|true)$/.test(fields[at + 2] ?? "")),
  );
}

/** The last few commits that changed a file, from the newest. `starts` are as `rev-list` takes them. */
export async function latestCommitsOf(
  repository: Repository,
  paths: readonly string[],
  starts: readonly string[] = ["HEAD"],
  most = 8,
): Promise<string[]> {
  const pathspecs = paths.map((path) => `:(literal)${path}`);
  const args = ["rev-list", `--max-count=${most}`, ...starts, "--", ...pathspecs];
  return (await tryGit(repository, args)).stdout.toString().match(/\w+/g) ?? [];
}
