import { History } from "../../core/history.js";
import { Impact } from "../../core/impact.js";
import { listUntracked } from "../../repository/git/listing.js";
import { changedSince, mergeBase } from "../../repository/git/porcelain.js";
import { openSite } from "../../session/discover.js";
import { changedSettings, reconfiguredBy } from "../../session/reconfiguration.js";
import { usageProblem } from "../../session/arguments.js";
import type { Selection } from "../../session/selection.js";
import type { Session } from "../../session/work-tree.js";

/** Selects as the hook would, if all that differs from the merge base were one commit. */
export async function affectedSince(
  session: Session,
  ref: string,
): Promise<Required<Pick<Selection, "selects" | "answersFor" | "audits">>> {
  if (!session.git)
    throw usageProblem("--since needs a git repository", "Leave it out to check every block.");
  const { repository, objects } = session.git;
  const base = await mergeBase(repository, ref);
  const statuses = await changedSince(repository, base);
  for (const path of await listUntracked(repository)) statuses.set(path, "A");

  const before = objects.commit(base);
  const changed = new Set(statuses.keys());
  const settings = await changedSettings(changed, before, session.reader);
  const impact = new Impact(
    {
      changed,
      cameOrWent: [...changed].filter((path) => /[AD]/.test(statuses.get(path) ?? "")),
      reconfigures: reconfiguredBy(session, settings, changed),
    },
    new History(async () => (await openSite(before, session.readerOptions)).workspace),
  );
  return {
    selects: async (attempt) => (await impact.causeOf(attempt)) !== undefined,
    answersFor: ({ source }) => changed.has(source.path),
    audits: settings.length > 0,
  };
}
