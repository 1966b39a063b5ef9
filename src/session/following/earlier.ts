import { Docs } from "../../core/docs.js";
import { tagOf, type LocatedBlock } from "../../core/document.js";
import { History } from "../../core/history.js";
import { fixOf, type Rendering } from "../../core/policy.js";
import type { Snapshot } from "../../core/snapshot.js";
import { baseOf, changesBetween } from "../../repository/git/changes.js";
import type { Repository } from "../../repository/git/repository.js";
import { commitsComingIn, readSituation } from "../../repository/git/situation.js";
import { Git } from "../git.js";
import { Renames, type Comparison } from "./renames.js";

/** A commit that the present files come from, and that their tags may have been written for. */
export interface Earlier {
  readonly commit: string;
  readonly history: History;
  readonly renames: Renames;
  readonly changed: ReadonlySet<string>;
}

/** `open` gives the commit's documents, where the caller has a quicker way to them. */
export function earlierCommit(
  git: Git,
  comparison: Comparison,
  present: Snapshot,
  asTyped?: (located: LocatedBlock) => LocatedBlock,
  open = (): Promise<Docs> => git.docsAt(comparison.from),
): Earlier {
  const renames = new Renames(git.repository, comparison, present);
  const changed = new Set(comparison.changes.map(({ path }) => path));
  const history = new History(open, renames.formerPath, asTyped);
  return { commit: comparison.from, history, renames, changed };
}

/** From each commit that is being merged, squashed or picked, to the index. */
export async function incomingCommits(repository: Repository): Promise<Comparison[]> {
  const { concluding } = readSituation(repository, repository.env);
  const commits = concluding ? await commitsComingIn(repository, repository.env) : [];
  return Promise.all(commits.map((commit) => toIndex(repository, commit)));
}

async function toIndex(repository: Repository, from: string): Promise<Comparison> {
  // An index with conflicts shows no renames.
  return { from, changes: await changesBetween(repository, from).catch(() => []) };
}

/** HEAD, and the incoming commits. Renames count once they are staged. */
export async function parentsOf(git: Git, present: Snapshot): Promise<[Earlier, ...Earlier[]]> {
  const { repository } = git;
  const earlier = (one: Comparison): Earlier => earlierCommit(git, one, present);
  const head = await toIndex(repository, baseOf(repository));
  return [earlier(head), ...(await incomingCommits(repository)).map(earlier)];
}

/** An opening tag without its line numbers, which are followed separately. */
export function lessRange(tag: string, { trace }: Rendering): string {
  return trace.namedLines ? tag.replace(trace.namedLines.syntax.pattern, "") : tag;
}

/** The first of `commits` in which a block has its present tag, line numbers aside. */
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
