import { History } from "../../core/history.js";
import { readWrittenBodies } from "../../repository/cache/written-bodies.js";
import type { FileChange } from "../../repository/git/changes.js";
import { baseOf, stagedChanges } from "../../repository/git/changes.js";
import { listMerged } from "../../repository/git/conflicts.js";
import { latestCommitsOf, listModified, listUntracked } from "../../repository/git/listing.js";
import { usageProblem } from "../../session/arguments.js";
import { openDocs } from "../../session/discover.js";
import { Drafts } from "../../session/drafts.js";
import { earlierCommit, mayHaveMoved, type Earlier } from "../../session/earlier.js";
import { findMoves } from "../../session/moves.js";
import { Ownership } from "../../session/ownership.js";
import type { WorkTree } from "../../session/work-tree.js";
import { once, remember } from "../../text/memo.js";
import { findHandEdits, type HandEdit, type Past } from "./hand-edits.js";
import { State } from "./state.js";

/** The hand edits of the work tree, with all that is needed to carry them back. */
export interface EditSurvey {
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
  const openHead = once(() => openDocs(committed, readerOptions));
  const [modified, untracked] = await Promise.all([
    listModified(repository),
    listUntracked(repository),
  ]);
  const paths = [
    ...new Set([...staged.map(({ path }) => path), ...modified, ...untracked, ...alsoIn]),
  ];
  const inIndex = await openDocs(objects.changed(committed, staged), readerOptions);
  const earlier = earlierCommit(
    repository,
    { from: base, changes: staged },
    inIndex.snapshot,
    openHead,
  );
  const work = await afterMoves(new State(docs, readerOptions), earlier, paths);
  const index = await afterMoves(new State(inIndex, readerOptions), earlier, paths);
  const head = earlier.history;
  const histories = new Map<string, History>();
  const historyOf = (commit: string): History =>
    remember(
      histories,
      commit,
      () => new History(() => openDocs(objects.commit(commit), readerOptions)),
    );
  const versions = once(() => listMerged(repository));
  const past: Past = {
    head,
    earlier: async (path) => (await latestCommitsOf(repository, path)).map(historyOf),
    ownership: new Ownership(docs.snapshot, head),
    drafts: new Drafts(repository, inIndex.snapshot, async (path) => (await versions()).get(path)),
    index,
    work,
    isWritten: readWrittenBodies(repository.gitDir),
  };
  return { staged, past, edits: await findHandEdits(work, paths, past) };
}

/** With the tags as the hook is going to rewrite them. Other lines would otherwise pass for a block's source. */
async function afterMoves(
  state: State,
  earlier: Earlier,
  changed: readonly string[],
): Promise<State> {
  const paths = new Set(changed);
  const suspects = (await state.traceAll()).filter(
    ({ document, trace }) =>
      trace.orphaned ?? [document.source.path, ...trace.files].some((path) => paths.has(path)),
  );
  const renders = [];
  for (const suspect of suspects) renders.push((await state.stored.render(suspect)) ?? suspect);
  return state.following(
    await findMoves(
      renders.filter((one) => mayHaveMoved(one, [earlier])),
      state.docs,
      [earlier],
    ),
  );
}
