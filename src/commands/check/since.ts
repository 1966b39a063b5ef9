import { listUntracked } from "../../repository/git/listing.js";

import { changedSince } from "../../repository/git/changes.js";
import { forkPoint } from "../../repository/git/merge-base.js";
import { usageProblem } from "../../session/arguments.js";
import { impactOf } from "../../session/reconfiguration.js";
import type { Selection } from "../../session/selection.js";
import type { WorkTree } from "../../session/work-tree.js";

/** Selects as the hook would, if all that differs from the merge base were one commit. */
export async function affectedSince(
  { git, docs }: WorkTree,
  ref: string,
): Promise<Required<Pick<Selection, "selects" | "answersFor" | "audits">>> {
  if (!git)
    throw usageProblem("--since needs a git repository", "Leave it out to check every block.");
  const { repository, objects } = git;
  const base = await forkPoint(repository, ref);
  const letters = await changedSince(repository, base);
  for (const path of await listUntracked(repository)) letters.set(path, "A");
  const changes = Array.from(letters, ([path, letter]) => ({
    path,
    cameOrWent: /[AD]/.test(letter),
  }));
  const { impact, settings } = await impactOf(changes, {
    before: objects.commit(base),
    docs,
    history: git.historyAt(base),
  });
  return {
    selects: async (rendering) => (await impact.causeOf(rendering)) !== undefined,
    answersFor: ({ source }) => letters.has(source.path),
    audits: settings.length > 0,
  };
}
