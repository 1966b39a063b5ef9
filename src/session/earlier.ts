import { Docs } from "../core/docs.js";
import { tagOf, type LocatedBlock } from "../core/document.js";
import { History } from "../core/history.js";
import { fixOf, type Rendering } from "../core/policy.js";
import type { Snapshot } from "../core/snapshot.js";
import type { Repository } from "../repository/git/repository.js";
import { Renames, type Comparison } from "./renames.js";

/** A commit that the present files come from, and that their tags may have been written for. */
export interface Earlier {
  readonly history: History;
  readonly renames: Renames;
  readonly changed: ReadonlySet<string>;
}

export function earlierCommit(
  repository: Repository,
  comparison: Comparison,
  present: Snapshot,
  open: () => Promise<Docs>,
  asTyped?: (located: LocatedBlock) => LocatedBlock,
): Earlier {
  const renames = new Renames(repository, comparison, present);
  const changed = new Set(comparison.changes.map(({ path }) => path));
  return { history: new History(open, renames.formerPath, asTyped), renames, changed };
}

/** The first of the commits in which a block has the tag that it has now. */
export async function lastWithTag(
  located: LocatedBlock,
  commits: readonly Earlier[],
): Promise<Earlier | undefined> {
  for (const commit of commits) {
    const former = await commit.history.counterpart(located);
    if (former && tagOf(former) === tagOf(located)) return commit;
  }
  return undefined;
}

/** Whether a render shows signs of a move. It spares most commits a look at history. */
export function mayHaveMoved(rendering: Rendering, commits: readonly Earlier[]): boolean {
  const { result, trace } = rendering;
  if (result.kind === "failed" || trace.orphaned) return true;
  const mayBeRenamed = trace.namedPaths.size > 0 && commits.some(({ renames }) => renames.mayBeAny);
  return (
    (trace.namedParts.length > 0 || mayBeRenamed) &&
    (result.kind === "kept" || fixOf(rendering) !== undefined)
  );
}
