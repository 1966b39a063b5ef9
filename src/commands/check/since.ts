import { History } from "../../core/history.js";
import { Impact } from "../../core/impact.js";
import { differenceOf } from "../../core/reads.js";
import { listUntracked } from "../../repository/git/listing.js";
import { changedSince, mergeBase } from "../../repository/git/porcelain.js";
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
  const base = await mergeBase(repository, ref);
  const letters = await changedSince(repository, base);
  for (const path of await listUntracked(repository)) letters.set(path, "A");

  const before = objects.commit(base);
  const changed = new Set(letters.keys());
  const settings = await changedSettings(changed, before, workTree.docs.reader);
  const cameOrWent = [...changed].filter((path) => /[AD]/.test(letters.get(path) ?? ""));
  const difference = differenceOf(changed, cameOrWent, workTree.docs.snapshot);
  const impact = new Impact(
    {
      ...difference,
      cameOrWent,
      reconfigures: reconfiguredBy(workTree.docs, settings, difference),
    },
    new History(() => openDocs(before, workTree.readerOptions)),
  );
  return {
    selects: async (rendering) => (await impact.causeOf(rendering)) !== undefined,
    answersFor: ({ source }) => changed.has(source.path),
    audits: settings.length > 0,
  };
}
