import type { CommonOptions } from "../commands/result.js";
import { chain, stagedChanges, type FileChange } from "../git/changes.js";
import type { Repository } from "../git/repository.js";
import type { Situation } from "../git/situation.js";

/** The commit about to be made. */
export interface Commit {
  /** From HEAD to it. */
  readonly changes: readonly FileChange[];
  /** From the index to it: `git add -N` entries go, and named files come as in the work tree. */
  readonly beyondIndex: readonly FileChange[];
  /** The files named on the command line, which count as changed. */
  readonly named: readonly string[];
}

export async function readCommit(
  repository: Repository,
  situation: Situation,
  options: CommonOptions & { readonly files?: readonly string[] },
): Promise<Commit> {
  const staged = await stagedChanges(repository);
  const withoutIntended = staged.intended.map((path) => ({ path }));
  const { files = [] } = options;
  if (files.length === 0)
    return { changes: staged.changes, beyondIndex: withoutIntended, named: [] };

  const { NamedFiles } = await import("./named-files.js");
  const named = new NamedFiles(repository, staged, options);
  const paths = await named.resolve(files);
  const edits = situation.inGitHook ? await named.pendingEdits(paths) : [];
  return {
    changes: chain(staged.changes, edits),
    beyondIndex: [...withoutIntended, ...edits],
    named: paths,
  };
}
