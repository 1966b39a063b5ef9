import type { Rendering } from "../../core/policy.js";
import { readWrittenBodies } from "../../repository/cache/written-bodies.js";
import { baseOf, stagedChanges, type FileChange } from "../../repository/git/changes.js";
import { latestCommitsOf, listModified, listUntracked } from "../../repository/git/listing.js";
import { usageProblem } from "../../session/arguments.js";
import { openDocs } from "../../session/discover.js";
import { mayHaveMoved, parentsOf, type Earlier } from "../../session/following/earlier.js";
import { findMoves } from "../../session/following/moves.js";
import { Ranges } from "../../session/following/ranges.js";
import { Git } from "../../session/git.js";
import type { HandEdit } from "../../session/keeping/carry.js";
import { State } from "../../session/keeping/state.js";
import { Ownership } from "../../session/ownership.js";
import type { WorkTree } from "../../session/work-tree.js";
import { findHandEdits, type Past } from "./hand-edits.js";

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
  const { git, docs } = workTree;
  if (!git)
    throw usageProblem(
      "keep needs a git repository, to tell an edit from a stale block",
      "Make the edit in the source.",
    );
  const { repository, objects } = git;
  const base = baseOf(repository);
  const staged = (await stagedChanges(repository)).changes;
  const committed = objects.commit(base);
  const [modified, untracked] = await Promise.all([
    listModified(repository),
    listUntracked(repository),
  ]);
  const paths = [
    ...new Set([...staged.map(({ path }) => path), ...modified, ...untracked, ...alsoIn]),
  ];
  const inIndex = await openDocs(objects.changed(committed, staged), git.readerOptions);
  const parents = await parentsOf(git, inIndex.snapshot);
  const work = await afterMoves(new State(docs), git, parents, paths);
  const index = await afterMoves(new State(inIndex), git, parents, paths);
  const head = parents[0].history;
  const past: Past = {
    head,
    earlier: async (path) =>
      (await latestCommitsOf(repository, [path])).map((one) => git.historyAt(one)),
    ownership: new Ownership(docs, head),
    repository,
    index,
    work,
    isWritten: readWrittenBodies(repository.gitDir),
  };
  return { staged, past, edits: await findHandEdits(work, paths, past) };
}

/** The state with tags as the hook will rewrite them, so that edits go to the right lines. */
async function afterMoves(
  asTyped: State,
  git: Git,
  parents: readonly Earlier[],
  changed: readonly string[],
): Promise<State> {
  const paths = new Set(changed);
  const suspectsIn = async (state: State): Promise<Rendering[]> => {
    const renders = [];
    for (const status of await state.traceAll()) {
      const { document, trace } = status;
      if (trace.orphaned ?? [document.source.path, ...trace.files].some((path) => paths.has(path)))
        renders.push((await state.stored.render(status)) ?? status);
    }
    return renders;
  };
  const suspects = await suspectsIn(asTyped);
  const renamed = suspects.filter((one) => mayHaveMoved(one, parents));
  const state = await asTyped.following((await findMoves(renamed, asTyped.docs, parents)).moved);
  const ranges = new Ranges(git, state.docs, parents);
  const { moved } = await ranges.follow(state === asTyped ? suspects : await suspectsIn(state));
  return state.following(moved);
}
