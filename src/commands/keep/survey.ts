import { History } from "../../core/history.js";
import { readWrittenBodies } from "../../repository/cache/written-bodies.js";
import type { FileChange } from "../../repository/git/changes.js";
import { baseOf, stagedChanges } from "../../repository/git/changes.js";
import { listModified, listUntracked } from "../../repository/git/listing.js";
import { stagedRenames } from "../../repository/git/porcelain.js";
import { usageProblem } from "../../session/arguments.js";
import { openDocs } from "../../session/discover.js";
import { Ownership } from "../../session/ownership.js";
import type { WorkTree } from "../../session/work-tree.js";
import { once } from "../../text/memo.js";
import { findHandEdits, type HandEdit, type Past } from "./hand-edits.js";
import { State } from "./state.js";

/** The hand edits of the work tree, with all that is needed to carry them back. */
export interface EditSurvey {
  readonly work: State;
  readonly index: State;
  readonly staged: readonly FileChange[];
  readonly edits: readonly HandEdit[];
  readonly past: Past;
}

/** `alsoIn` are files whose text may differ from the one on disk. */
export async function surveyEdits(
  workTree: WorkTree,
  alsoIn: readonly string[] = [],
): Promise<EditSurvey> {
  const { git, docs, readerOptions } = workTree;
  if (!git)
    throw usageProblem(
      "keep needs a git repository, to tell an edit from a stale block",
      "Make the edit in the source.",
    );
  const { repository, objects } = git;
  const base = baseOf(repository);
  const staged = (await stagedChanges(repository)).changes;
  const committed = objects.commit(base);
  const work = new State(docs, readerOptions);
  const index = new State(
    await openDocs(objects.changed(committed, staged), readerOptions),
    readerOptions,
  );
  const renames = once(() => stagedRenames(repository, base));
  const added = new Set(staged.flatMap(({ path, before }) => (before ? [] : path)));
  const head = new History(
    () => openDocs(committed, readerOptions),
    async (path) =>
      (added.has(path) ? (await renames()).find(({ to }) => to === path)?.from : path) ?? path,
  );
  const past = {
    head,
    ownership: new Ownership(docs.snapshot, head),
    states: [index, work],
    isWritten: readWrittenBodies(repository.gitDir),
  };
  const [modified, untracked] = await Promise.all([
    listModified(repository),
    listUntracked(repository),
  ]);
  const paths = new Set([...staged.map(({ path }) => path), ...modified, ...untracked, ...alsoIn]);
  return { work, index, staged, past, edits: await findHandEdits(work, [...paths], past) };
}
