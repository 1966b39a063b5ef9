import type { CommonOptions } from "../commands/result.js";
import { chain, stagedChanges, type FileChange, type VersionOf } from "../git/changes.js";
import type { Situation } from "../git/situation.js";
import type { Sources } from "./sources.js";

/** The commit about to be made. */
export interface Commit {
  /** From HEAD to it. */
  readonly changes: readonly FileChange[];
  /** From the index to it: `git add -N` entries go, and named files come as in the work tree. */
  readonly beyondIndex: readonly FileChange[];
  /** What the index holds: HEAD with what is staged, so that nothing has to list it. */
  readonly inIndex: VersionOf;
  /** The files named on the command line, which count as changed. */
  readonly named: readonly string[];
}

export async function readCommit(
  { repository, head }: Sources,
  situation: Situation,
  options: CommonOptions & { readonly files?: readonly string[] },
): Promise<Commit> {
  const staged = await stagedChanges(repository);
  const withoutIntended = staged.intended.map((path) => ({ path }));
  const versions = new Map(staged.changes.map(({ path, after }) => [path, after]));
  const inIndex: VersionOf = async (path) =>
    versions.has(path) ? versions.get(path) : head.version(path);
  const { files = [] } = options;
  if (files.length === 0)
    return { changes: staged.changes, beyondIndex: withoutIntended, inIndex, named: [] };

  const { NamedFiles } = await import("./named-files.js");
  const named = new NamedFiles(repository, inIndex, options);
  const paths = await named.resolve(files, staged);
  const edits = situation.inGitHook ? await named.pendingEdits(paths) : [];
  return {
    changes: chain(staged.changes, edits),
    beyondIndex: [...withoutIntended, ...edits],
    inIndex,
    named: paths,
  };
}
