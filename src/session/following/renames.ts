import { pathsBelow, type Snapshot } from "../../core/snapshot.js";
import type { FileChange } from "../../repository/git/changes.js";

import { findRenames, type Rename } from "../../repository/git/changes.js";
import type { Repository } from "../../repository/git/repository.js";
import { once } from "../../text/memo.js";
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
      const to = renames.find(({ from }) => from === former)?.to;
      return to === undefined ? undefined : this.amongCopies(former, to);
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

  /** Git pairs identical files at random, so take the one whose path ends most like the old. */
  private amongCopies(former: string, chosen: string): string | undefined {
    const names = former.split("/").reverse();
    const sharedNames = (path: string): number =>
      [...path.split("/").reverse(), ""].findIndex((name, at) => name !== names[at]);
    const [best, next] = [...this.added.keys()]
      .filter((path) => this.added.get(path) === this.added.get(chosen))
      .sort((a, b) => sharedNames(b) - sharedNames(a));
    return best !== undefined && next !== undefined && sharedNames(best) === sharedNames(next)
      ? undefined
      : best;
  }
}
