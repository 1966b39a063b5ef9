import { listUntracked } from "../../repository/git/listing.js";

import { changedSince, changesBetween } from "../../repository/git/changes.js";
import { forkPoint } from "../../repository/git/merge-base.js";
import { overlay } from "../../repository/snapshots/overlay.js";
import { usageProblem } from "../../session/arguments.js";
import { ConfiguredDocs } from "../../session/discover.js";
import { Renames } from "../../session/following/renames.js";
import { impactOf } from "../../session/reconfiguration.js";
import type { Selection } from "../../session/selection.js";
import type { WorkTree } from "../../session/work-tree.js";

/** Selects as the hook would, if all that differs from the merge base were one commit. */
export async function affectedSince(
  { git, docs }: WorkTree,
  ref: string,
  named: readonly string[],
): Promise<Required<Pick<Selection, "selects" | "answersFor" | "audits" | "mendLinks">>> {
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
    async mendLinks(pass) {
      if (!docs.guardsLinks) return { moved: [] };
      const { followLinks } = await import("../../session/following/links/follow.js");
      // A tracked file stays listed when it is deleted.
      const gone = [...letters].flatMap(([path, letter]) =>
        letter === "D" ? [[path, undefined] as const] : [],
      );
      const present = new ConfiguredDocs(
        pass.docs.reader,
        pass.docs.projects,
        undefined,
        overlay(pass.docs.snapshot, new Map(gone)),
      );
      const comparison = { from: base, changes: await changesBetween(repository, base) };
      const renames = new Renames(repository, comparison, present.snapshot);
      const origin = { before: objects.commit(base), changed: new Set(letters.keys()), renames };
      const wanted = new Set(named);
      return followLinks(git, { ...pass, docs: present }, [origin], (page) => wanted.has(page));
    },
  };
}
