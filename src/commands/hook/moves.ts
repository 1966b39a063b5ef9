import { Docs, versionOf } from "../../core/docs.js";
import { tagOf } from "../../core/document.js";
import { readSource } from "../../core/files.js";
import { History } from "../../core/history.js";
import { followMoves } from "../../core/moves.js";
import type { Plan } from "../../core/plan.js";
import type { Rendering } from "../../core/policy.js";
import type { BlockStatus } from "../../core/renderer.js";
import { Ownership } from "../../session/ownership.js";
import { Retagged } from "../../session/retagged.js";
import { Renames } from "./renames.js";

// Finds the tags whose sources this commit moves.

export interface MoveSources {
  readonly docs: Docs;
  readonly history: History;
  readonly renames: Renames;
  /** What came of the tags as they are staged. */
  readonly plan: Plan;
}

export async function findMoves(
  suspects: readonly BlockStatus[],
  sources: MoveSources,
): Promise<Retagged | undefined> {
  const { docs, history, renames, plan } = sources;
  const fixed = new Map(plan.changes.map(({ after: { source } }) => [source.path, source.text]));
  const ownership = new Ownership(docs.snapshot, history);
  const moved = [];
  for (const present of suspects) {
    const former = await history.render(present);
    if (!former || tagOf(former) !== tagOf(present) || !(await ownership.isOurs(present))) continue;
    const tags = await followMoves(former, present, {
      pathOf: (path) => renames.presentPath(path),
      existed: (path) => history.holds(path),
      textOf: async (path) => fixed.get(path) ?? (await readSource(docs.snapshot, path))?.text,
      providerOf: () => renamedProvider(former, present, sources),
    });
    if (tags) moved.push({ ...present, tags });
  }
  return Retagged.of(moved);
}

/** The one new provider that has the text of the block's former one. */
async function renamedProvider(
  former: Rendering,
  present: Rendering,
  { docs, history }: MoveSources,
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
