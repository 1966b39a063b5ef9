import {
  chain,
  stagedChanges,
  type FileChange,
  type VersionOf,
} from "../../repository/git/changes.js";
import type { Situation } from "../../repository/git/situation.js";
import type { CommonOptions } from "../../session/result.js";
import type { Readers } from "./readers.js";

/** The commit about to be made. */
export interface Commit {
  /** How the commit differs from HEAD. */
  readonly changes: readonly FileChange[];
  /** How it differs from the index: no `git add -N` entries, and named files as on disk. */
  readonly beyondIndex: readonly FileChange[];
  /** What the index holds: HEAD with what is staged, so that nothing has to list it. */
  readonly inIndex: VersionOf;
  /** The files named on the command line, which count as changed. */
  readonly named: readonly string[];
  /** The unstaged edits of named files, where nothing says that they are about to be staged. */
  readonly doubtful: readonly FileChange[];
}

export async function readCommit(
  readers: Readers,
  situation: Situation,
  options: CommonOptions & { readonly files?: readonly string[]; readonly willStage?: boolean },
): Promise<Commit> {
  const { repository, head } = readers;
  const staged = await stagedChanges(repository);
  const withoutIntended = staged.intended.map((path) => ({ path }));
  const versions = new Map(staged.changes.map(({ path, after }) => [path, after]));
  const inIndex: VersionOf = async (path) =>
    versions.has(path) ? versions.get(path) : head.version(path);
  const { files = [], willStage } = options;
  if (files.length === 0 && !willStage)
    return {
      changes: staged.changes,
      beyondIndex: withoutIntended,
      inIndex,
      named: [],
      doubtful: [],
    };

  const { NamedFiles } = await import("./named-files.js");
  const named = new NamedFiles(readers, inIndex, options);
  const paths = await named.resolve(files, staged);
  const read = paths.length > 0 ? paths : [...versions.keys()];
  const { edits, doubtful } = await named.unstagedEdits(read, situation);
  return {
    changes: chain(staged.changes, edits),
    beyondIndex: [...withoutIntended, ...edits],
    inIndex,
    named: paths,
    doubtful,
  };
}
