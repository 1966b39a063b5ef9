// The project's own code reads the work tree, so its result may hold text that is not staged.
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { ProjectCode } from "../core/block.js";
import { inputsAmong } from "../core/impact.js";
import { differenceOf, Reads } from "../core/reads.js";
import type { Snapshot } from "../core/snapshot.js";
import type { VersionOf } from "../repository/git/changes.js";
import { listModified, listUntracked } from "../repository/git/listing.js";
import { listOverlooked } from "../repository/git/overlooked.js";
import type { Repository } from "../repository/git/repository.js";
import { once } from "../text/memo.js";

/** How the work tree differs from what is about to be committed. Git is asked only when it matters. */
export class Drafts {
  /** The tracked files with unstaged edits. */
  readonly modified: () => Promise<string[]>;
  private readonly untracked: () => Promise<string[]>;

  constructor(
    repository: Repository,
    private readonly snapshot: Snapshot,
    private readonly inIndex: VersionOf,
    aboutToBeStaged: ReadonlySet<string> = new Set(),
  ) {
    this.modified = once(async () =>
      (await Promise.all([listModified(repository), listOverlooked(repository)]))
        .flat()
        .filter((path) => !aboutToBeStaged.has(path)),
    );
    this.untracked = once(() => listUntracked(repository));
  }

  /** Those among the inputs of some code, declared or recorded. */
  async readBy(code: ProjectCode): Promise<string[]> {
    const all = code.inputs?.patterns.length
      ? [...(await this.modified()), ...(await this.untracked())]
      : [];
    return [
      ...new Set([
        ...(await inputsAmong(code, all)),
        ...(code.reads ? await this.among(code.reads) : []),
      ]),
    ];
  }

  /** Those that any of some scripts has seen, such as the configs that govern a block. */
  async amongAny(all: readonly Reads[]): Promise<string[]> {
    return (await Promise.all(all.map((reads) => this.among(reads)))).flat();
  }

  /** What code has seen of the work tree that is not so in the commit. */
  async among(reads: Reads): Promise<string[]> {
    if (reads.isEmpty) return [];
    const { snapshot } = this;
    const modified = await this.modified();
    // Listing the untracked files walks the whole work tree, so the index is asked first.
    const versions = await Promise.all([...reads.files].map(this.inIndex));
    const mayShow =
      versions.includes(undefined) || reads.found.size + reads.listings.size + reads.trees.size > 0;
    const untracked = mayShow ? await this.untracked() : [];
    const deleted = modified.filter((path) => !existsSync(join(snapshot.root, path)));
    const changed = new Set([
      ...modified,
      ...untracked.filter((path) => !reads.lockFiles.has(path)),
    ]);
    return reads.touchedBy(differenceOf(changed, [...untracked, ...deleted], snapshot));
  }
}
