import { pathsBelow, type Snapshot } from "../../core/snapshot.js";
import type { FileChange } from "../../repository/git/changes.js";

import { findRenames, type Rename } from "../../repository/git/changes.js";
import type { Repository } from "../../repository/git/repository.js";
import { once, remember } from "../../text/memo.js";
import { isWithin } from "../../text/paths.js";

/** Below this, `git status` shows a removed file and a new one. */
const GIT_SIMILARITY = 50;

/** From a commit to a later one, or with no `to`, to the index. */
export interface Comparison {
  readonly from: string;
  readonly to?: string;
  readonly changes: readonly FileChange[];
}

/** The files and folders that some changes rename. Git is asked only if it can matter. */
export class Renames {
  private readonly added: ReadonlyMap<string, string | undefined>;
  private readonly removed: ReadonlySet<string>;
  private readonly all: () => Promise<readonly Rename[]>;

  constructor(
    repository: Repository,
    { from, to, changes }: Comparison,
    private readonly snapshot: Snapshot,
  ) {
    const came = changes.filter(({ before }) => !before);
    this.added = new Map(came.map(({ path, after }) => [path, after?.oid]));
    this.removed = new Set(changes.flatMap(({ path, after }) => (after ? [] : path)));
    this.all = once(async () => (this.mayBeAny ? findRenames(repository, from, to) : []));
  }

  get mayBeAny(): boolean {
    return this.added.size > 0 && this.removed.size > 0;
  }

  readonly formerPath = async (path: string): Promise<string> =>
    this.added.has(path) ? ((await this.all()).find(({ to }) => to === path)?.from ?? path) : path;

  /** Where a file or a folder is now. Undefined if it is gone, or has two candidates. */
  async presentPath(former: string): Promise<string | undefined> {
    const renames = (await this.all()).filter(({ similarity }) => similarity >= GIT_SIMILARITY);
    if (this.removed.has(former)) {
      const rename = await this.renameOf(former);
      return rename && rename.similarity >= GIT_SIMILARITY ? rename.to : undefined;
    }
    const inside = renames.filter(({ from }) => isWithin(former, from));
    if (inside.length === 0 || pathsBelow(this.snapshot.list(), former).length > 0) return former;
    const [folder, another] = new Set(
      inside.flatMap(({ from, to }) => {
        const rest = from.slice(former.length);
        return to.endsWith(rest) ? to.slice(0, -rest.length) : [];
      }),
    );
    return another === undefined ? folder : undefined;
  }

  /** Git's rename of a file, however little of it has stayed. Undefined if it has none, or two. */
  async renameOf(former: string): Promise<Rename | undefined> {
    const rename = this.removed.has(former) ? (await this.bySource()).get(former) : undefined;
    const to = rename && (await this.amongCopies(former, rename.to));
    return rename && to !== undefined ? { ...rename, to } : undefined;
  }

  /** The folder that has taken more than half of the `count` files of a former one. */
  async folderWithMost(former: string, count: number): Promise<string | undefined> {
    const votes = new Map<string, number>();
    for (const from of [...this.removed].filter((path) => isWithin(former, path))) {
      const to = (await this.renameOf(from))?.to.split("/");
      const depth = from.slice(former.length).split("/").length - 1;
      const folder = to && to.length >= depth ? to.slice(0, -depth).join("/") : undefined;
      if (folder !== undefined) votes.set(folder, (votes.get(folder) ?? 0) + 1);
    }
    return [...votes].find(([, files]) => 2 * files > count)?.[0];
  }

  private readonly bySource = once(
    async () => new Map((await this.all()).map((one) => [one.from, one])),
  );

  private readonly copies = once(() => {
    const byContent = new Map<string | undefined, string[]>();
    for (const [path, oid] of this.added) remember(byContent, oid, () => []).push(path);
    return byContent;
  });

  private copiesOf(path: string): readonly string[] {
    return this.copies().get(this.added.get(path)) ?? [];
  }

  /** The moves of folders that files with no copy show. */
  private readonly sureMoves = once(async () => {
    const sure = (await this.all()).filter(({ to }) => this.copiesOf(to).length === 1);
    return new Set(sure.map(({ from, to }) => moveOf(from, to)));
  });

  /** Git pairs identical files at random, so take the one whose path ends most like the old, and that moved as others did. */
  private async amongCopies(former: string, chosen: string): Promise<string | undefined> {
    const copies = this.copiesOf(chosen);
    if (copies.length < 2) return chosen;
    const moves = await this.sureMoves();
    const score = (path: string): number =>
      2 * sharedNames(former, path) + Number(moves.has(moveOf(former, path)));
    const [best = "", next = ""] = copies.toSorted((a, b) => score(b) - score(a));
    return score(best) === score(next) ? undefined : best;
  }
}

/** How many names two paths have in common at their ends. */
function sharedNames(a: string, b: string): number {
  const names = a.split("/").reverse();
  return [...b.split("/").reverse(), ""].findIndex((name, at) => name !== names[at]);
}

/** Two paths without those names. */
function moveOf(from: string, to: string): string {
  const shared = sharedNames(from, to);
  return [from, to].map((path) => path.split("/").reverse().slice(shared).join("/")).join("\0");
}
