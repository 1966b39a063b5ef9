import type { PathChange } from "../../core/graph.js";
import { History } from "../../core/history.js";
import { Impact } from "../../core/impact.js";
import { differenceOf } from "../../core/reads.js";
import type { Snapshot } from "../../core/snapshot.js";
import { listUntracked } from "../../repository/git/listing.js";

import { changedSince } from "../../repository/git/changes.js";
import { forkPoint } from "../../repository/git/merge-base.js";
import { usageProblem } from "../../session/arguments.js";
import { openDocs } from "../../session/discover.js";
import { changedSettings, reconfiguredBy } from "../../session/reconfiguration.js";
import type { Selection } from "../../session/selection.js";
import type { WorkTree } from "../../session/work-tree.js";

/** Selects as the hook would, if all that differs from the merge base were one commit. */
export async function affectedSince(
  workTree: WorkTree,
  ref: string,
): Promise<Required<Pick<Selection, "selects" | "answersFor" | "audits">>> {
  if (!workTree.git)
    throw usageProblem("--since needs a git repository", "Leave it out to check every block.");
  const { repository, objects } = workTree.git;
  const base = await forkPoint(repository, ref);
  const letters = await changedSince(repository, base);
  for (const path of await listUntracked(repository)) letters.set(path, "A");
  const changes = Array.from(letters, ([path, letter]) => ({
    path,
    cameOrWent: /[AD]/.test(letter),
  }));
  const { impact, settings } = await impactSince(objects.commit(base), changes, workTree);
  return {
    selects: async (rendering) => (await impact.causeOf(rendering)) !== undefined,
    answersFor: ({ source }) => letters.has(source.path),
    audits: settings.length > 0,
  };
}

/** What the changes from an earlier state to `docs` affect, and the files of settings among them. */
export async function impactSince(
  before: Snapshot,
  changes: readonly PathChange[],
  { docs, readerOptions }: Pick<WorkTree, "docs" | "readerOptions">,
  formerPath?: (path: string) => Promise<string>,
): Promise<{ impact: Impact; history: History; settings: string[] }> {
  const changed = new Set(changes.map(({ path }) => path));
  const settings = await changedSettings(changed, before, docs.reader);
  const cameOrWent = changes.filter((change) => change.cameOrWent).map(({ path }) => path);
  const difference = differenceOf(changed, cameOrWent, docs.snapshot);
  const history = new History(() => openDocs(before, readerOptions), formerPath);
  const reconfigures = reconfiguredBy(docs, settings, difference);
  return {
    impact: new Impact({ ...difference, cameOrWent, reconfigures }, history),
    history,
    settings,
  };
}
