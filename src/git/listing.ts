import { partitionPoint } from "../text/binary-search.js";
import type { Version } from "./changes.js";
import type { Repository } from "./repository.js";
import { records, runGit } from "./run.js";

export interface IndexEntry extends Version {
  /** Outside a sparse checkout, or hidden with `--skip-worktree`. */
  readonly skipWorktree: boolean;
  readonly assumeUnchanged: boolean;
}

/** The files of an index or a commit. An entry is parsed only when it is asked for. */
export interface Listing {
  readonly paths: readonly string[];
  entry(path: string): IndexEntry | undefined;
  /** The paths whose work-tree files git does not look at. */
  unwatched(): string[];
}

export async function listIndex(repository: Repository): Promise<Listing> {
  // Each record is "TAG MODE OID STAGE\tPATH".
  const output = await runGit(repository, ["ls-files", "--stage", "-v", "-z"]);
  return toListing(output, ([tag = "", mode = "", oid = ""]) => ({
    mode,
    oid,
    skipWorktree: tag.toUpperCase() === "S",
    assumeUnchanged: tag !== tag.toUpperCase(),
  }));
}

export async function listCommit(repository: Repository, commit: string): Promise<Listing> {
  // Each record is "MODE TYPE OID\tPATH".
  const output = await runGit(repository, ["ls-tree", "-r", "-z", commit]);
  return toListing(output, ([mode = "", , oid = ""]) => ({
    mode,
    oid,
    skipWorktree: false,
    assumeUnchanged: false,
  }));
}

const pathOf = (record: string): string => record.slice(record.indexOf("\t") + 1);

function toListing(output: string, parse: (fields: string[]) => IndexEntry): Listing {
  let lines = records(output);
  // Git sorts by UTF-8 bytes, which gives another order only with surrogates.
  if (/[\uD800-\uDFFF]/.test(output)) lines.sort((a, b) => (pathOf(a) < pathOf(b) ? -1 : 1));
  // A file with a conflict has several records.
  if (/ [123]\t/.test(output))
    lines = [...new Map(lines.map((line) => [pathOf(line), line])).values()];
  const paths = lines.map(pathOf);
  return {
    paths,
    entry(path) {
      const index = partitionPoint(paths, (other) => other < path);
      const line = paths[index] === path ? lines[index] : undefined;
      return line === undefined ? undefined : parse(line.slice(0, line.indexOf("\t")).split(" "));
    },
    unwatched: () => lines.filter((line) => /^[Sa-z]/.test(line)).map(pathOf),
  };
}

/** Files that are neither tracked nor ignored. A repository inside this one is left out. */
export async function listUntracked(repository: Repository): Promise<string[]> {
  const output = await runGit(repository, ["ls-files", "--others", "--exclude-standard", "-z"]);
  return records(output).filter((path) => !path.endsWith("/"));
}

/** Tracked files with unstaged edits. Unlike `git diff`, this never writes the index. */
export async function listModified(repository: Repository): Promise<string[]> {
  return records(await runGit(repository, ["ls-files", "--modified", "-z"]));
}
