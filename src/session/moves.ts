import { Docs, versionOf } from "../core/docs.js";
import { readSource } from "../core/files.js";
import { History } from "../core/history.js";
import { followMoves } from "../core/moves.js";
import type { Change } from "../core/plan.js";
import type { Rendering } from "../core/policy.js";
import { lastWithTag, type Earlier } from "./earlier.js";
import { Ownership } from "./ownership.js";
import type { Moved } from "./retagged.js";

// Finds the tags whose sources have moved since an earlier commit.

/** `changes` are the fixes that come of the tags as they stand. */
export async function findMoves(
  suspects: readonly Rendering[],
  docs: Docs,
  commits: readonly Earlier[],
  changes: readonly Change[] = [],
): Promise<(Moved & { readonly former: Rendering })[]> {
  const fixed = new Map(changes.map(({ after: { source } }) => [source.path, source.text]));
  const ownerships = new Map(
    commits.map((commit) => [commit, new Ownership(docs.snapshot, commit.history)]),
  );
  const moved = [];
  for (const present of suspects) {
    const commit = await lastWithTag(present, commits);
    const former = await commit?.history.render(present);
    if (!commit || !former || !(await ownerships.get(commit)?.isOurs(present))) continue;
    const { history, renames } = commit;
    const tags = await followMoves(former, present, {
      pathOf: (path) => renames.presentPath(path),
      existed: (path) => history.holds(path),
      textOf: async (path) => fixed.get(path) ?? (await readSource(docs.snapshot, path))?.text,
      providerOf: () => renamedProvider(former, present, docs, history),
    });
    if (tags) moved.push({ document: present.document, block: present.block, tags, former });
  }
  return moved;
}

/** The one new provider that has the text of the block's former one. */
async function renamedProvider(
  former: Rendering,
  present: Rendering,
  docs: Docs,
  history: History,
): Promise<string | undefined> {
  const { name } = former.block;
  const catalogue = await docs.catalogue(present.document.project);
  if (catalogue.has(name)) return name;
  const heirs = [];
  for (const [other, [definition]] of catalogue) {
    const isAlike =
      definition && versionOf(definition) === former.trace.providers.get(name)?.version;
    if (isAlike && !(await history.defines(former, other))) heirs.push(other);
  }
  return heirs.length === 1 ? heirs[0] : undefined;
}
