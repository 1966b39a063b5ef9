import { tagOf, tagsOf } from "../../core/document.js";
import { History } from "../../core/history.js";
import type { BlockStatus } from "../../core/renderer.js";
import { readWrittenBodies, tagRecord } from "../../repository/cache/written-bodies.js";
import { baseOf, changesBetween, undo } from "../../repository/git/changes.js";
import { AbsentBlobs } from "../../repository/git/partial-clone.js";
import { commitsComingIn } from "../../repository/git/situation.js";
import { GitObjects } from "../../repository/snapshots/git-objects.js";
import { givenConfig } from "../../session/arguments.js";
import { openDocs, type DocsOptions } from "../../session/discover.js";
import { earlierCommit, mayHaveMoved } from "../../session/earlier.js";
import { Retagged, type Moved } from "../../session/retagged.js";
import { once } from "../../text/memo.js";
import type { HookRun } from "./hook-run.js";
import { planBlocks, type HookPlan, type States } from "./plan.js";

/** With more changed files than this, hints cost more than they save. */
const MAX_HINTED_CHANGES = 50;

/** Renders the affected blocks from the commit about to be made, with their tags after their sources. */
export async function planCommit(
  run: HookRun,
  objects: GitObjects,
  absent: AbsentBlobs,
): Promise<HookPlan> {
  const { commit, options, repository, scripts, situation } = run;
  const snapshot = objects.changed(objects.index(commit.inIndex), commit.beyondIndex);
  const head = objects.changed(snapshot, undo(commit.changes));
  const readerOptions = { scripts, config: givenConfig(snapshot.root, options) };
  const hinted = { ...readerOptions, ...hintsOf(run) };
  const openHead = once(() => openDocs(head, hinted));
  const merged = await Promise.all(
    (situation.concluding ? await commitsComingIn(repository, options.env) : []).map(
      async (from) => ({
        comparison: { from, changes: await changesBetween(repository, from) },
        open: once(() => openDocs(objects.commit(from), readerOptions)),
      }),
    ),
  );
  const planWith = async (retagged?: Retagged): Promise<HookPlan & Pick<States, "parents">> => {
    const parents: States["parents"] = [
      earlierCommit(
        repository,
        { from: baseOf(repository), changes: commit.changes },
        snapshot,
        openHead,
        retagged?.asTyped,
      ),
      ...merged.map(({ comparison, open }) =>
        earlierCommit(repository, comparison, snapshot, open, retagged?.asTyped),
      ),
    ];
    const docs = await openDocs(retagged?.over(snapshot) ?? snapshot, hinted);
    return { ...(await planBlocks(run, { docs, head, parents, retagged, absent })), parents };
  };

  const asStaged = await planWith();
  const undone = await ownTagsUndone(run, asStaged.statuses, asStaged.parents[0].history);
  const hasSuspects = asStaged.statuses.some(
    (one) => one.selected && mayHaveMoved(one, asStaged.parents),
  );
  if (undone.length === 0 && !hasSuspects) return asStaged;

  const { findMoves } = await import("../../session/moves.js");
  const typed = await Retagged.of(undone);
  const { statuses, docs, parents, changes } = typed ? await planWith(typed) : asStaged;
  const suspects = statuses.filter((one) => one.selected && mayHaveMoved(one, parents));
  const moved = (await findMoves(suspects, docs, parents, changes)).map((one) => ({
    ...one,
    ...typed?.asTyped(one),
  }));
  const retagged = await Retagged.of([...undone, ...moved]);
  if (!retagged) return asStaged;
  const followed = await planWith(retagged);
  return { ...followed, changes: await retagged.changesWith(followed.changes, followed.docs) };
}

/** A tag that we staged for a commit that then failed is not the user's, and follows from HEAD's again. */
async function ownTagsUndone(
  { repository, commit }: HookRun,
  statuses: readonly BlockStatus[],
  history: History,
): Promise<Moved[]> {
  const staged = new Set(commit.changes.map(({ path }) => path));
  const isWritten = once(() => readWrittenBodies(repository.gitDir));
  const undone = [];
  for (const { document, block, trace } of statuses) {
    const { path } = document.source;
    if (!staged.has(path) || trace.namedPaths.size + trace.namedParts.length === 0) continue;
    const isOurs = isWritten()(tagRecord(repository.head, path, tagOf({ document, block })));
    const former = isOurs ? await history.counterpart({ document, block }) : undefined;
    if (former) undone.push({ document, block, tags: tagsOf(former) });
  }
  return undone;
}

function hintsOf({ known }: HookRun): Pick<DocsOptions, "providerHint" | "settingsHint"> {
  if (!known || known.changes.length > MAX_HINTED_CHANGES) return {};
  const changed = known.changes.map(({ path }) => path);
  return {
    providerHint: (name) => [...known.graph.definersOf(name), ...changed],
    settingsHint: [...new Set([...known.cached.settingsFiles, ...changed])].sort(),
  };
}
