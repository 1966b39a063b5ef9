import type { ReaderOptions } from "../../config/settings-reader.js";
import { Docs } from "../../core/docs.js";
import { tagOf, type LocatedBlock } from "../../core/document.js";
import { History } from "../../core/history.js";
import { fixOf, type Rendering } from "../../core/policy.js";
import type { Snapshot } from "../../core/snapshot.js";
import { baseOf, changesBetween } from "../../repository/git/changes.js";
import type { Repository } from "../../repository/git/repository.js";
import { commitsComingIn, readSituation } from "../../repository/git/situation.js";
import { once } from "../../text/memo.js";
import { openDocs } from "../discover.js";
import type { Git } from "../work-tree.js";
import { Renames, type Comparison } from "./renames.js";

/** A commit that the present files come from, and that their tags may have been written for. */
export interface Earlier {
  readonly commit: string;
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
  const history = new History(open, renames.formerPath, asTyped);
  return { commit: comparison.from, history, renames, changed };
}

/** HEAD, and any commit that is being merged, squashed or picked. Renames count once they are staged. */
export async function parentsOf(
  { repository, objects }: Git,
  present: Snapshot,
  options: ReaderOptions,
): Promise<[Earlier, ...Earlier[]]> {
  const { concluding } = readSituation(repository, repository.env);
  const incoming = concluding ? await commitsComingIn(repository, repository.env) : [];
  const earlier = async (from: string): Promise<Earlier> => {
    // An index with conflicts shows no renames.
    const changes = await changesBetween(repository, from).catch(() => []);
    const open = once(() => openDocs(objects.commit(from), options));
    return earlierCommit(repository, { from, changes }, present, open);
  };
  return Promise.all([earlier(baseOf(repository)), ...incoming.map(earlier)]);
}

/** An opening tag less the numbers of its range, which follow by rules of their own. */
export function lessRange(tag: string, { trace }: Rendering): string {
  return trace.namedLines ? tag.replace(trace.namedLines.syntax.pattern, "") : tag;
}

/** The first of the commits in which a block has the tag that it has now, but for its range. */
export async function lastWithTag(
  located: LocatedBlock,
  commits: readonly Earlier[],
): Promise<Earlier | undefined> {
  for (const commit of commits) {
    const former = await commit.history.counterpart(located);
    if (!former) continue;
    const [was, is] = [tagOf(former), tagOf(located)];
    if (was === is) return commit;
    const render = /\d/.test(is) ? await commit.history.render(located) : undefined;
    if (render && lessRange(was, render) === lessRange(is, render)) return commit;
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
