// The project's own code reads the work tree, so its result may hold text that is not staged.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { mayReadAnything } from "../../core/block.js";
import type { Diagnostic } from "../../core/diagnostic.js";
import { placeOf } from "../../core/document.js";
import { inputsAmong, type Cause, type Impact } from "../../core/impact.js";
import type { Rendering } from "../../core/policy.js";
import { differenceOf, Reads } from "../../core/reads.js";
import type { VersionOf } from "../../repository/git/changes.js";
import { listModified, listUntracked } from "../../repository/git/listing.js";
import { listOverlooked } from "../../repository/git/overlooked.js";
import type { ConfiguredDocs } from "../../session/discover.js";
import { once } from "../../text/memo.js";
import { listed } from "../../text/wording.js";
import type { HookRun } from "./hook-run.js";

export class UnstagedInputs {
  private readonly modified: () => Promise<string[]>;
  private readonly untracked: () => Promise<string[]>;
  private readonly inIndex: VersionOf;

  constructor(
    { repository, commit }: HookRun,
    private readonly docs: ConfiguredDocs,
    private readonly impact: Impact,
  ) {
    this.inIndex = commit.inIndex;
    const aboutToBeStaged = new Set(
      commit.beyondIndex.flatMap(({ path, after }) => (after ? path : [])),
    );
    this.modified = once(async () =>
      (await Promise.all([listModified(repository), listOverlooked(repository)]))
        .flat()
        .filter((path) => !aboutToBeStaged.has(path)),
    );
    this.untracked = once(() => listUntracked(repository));
  }

  /** Why the render cannot be trusted to follow from the commit, if so. */
  async objection(
    rendering: Rendering,
    fix: string | undefined,
    cause: Cause | undefined,
  ): Promise<Diagnostic | undefined> {
    const { code } = rendering.trace;
    const seen: string[] = [];
    for (const one of code) {
      if (fix === undefined && !(await this.impact.triggers(one))) continue;
      const drafts = one.inputs?.patterns.length
        ? [...(await this.modified()), ...(await this.untracked())]
        : [];
      const dirty = new Set([
        ...(await inputsAmong(one, drafts)),
        ...(one.reads ? await this.among(one.reads) : []),
      ]);
      if (dirty.size > 0 && cause === "change") return blocked(rendering, one.label, [...dirty]);
      seen.push(...dirty);
    }
    for (const reads of this.docs.reader.readsFor(rendering)) {
      // One that is not as it was staged says nothing of the block, stale or not.
      if (fix === undefined && reads.touchedBy(this.impact.delta).length === 0) continue;
      const dirty = await this.among(reads);
      if (dirty.length > 0 && cause === "change") return blocked(rendering, "the config", dirty);
      seen.push(...dirty);
    }

    const undeclared = code.find(mayReadAnything);
    if (fix === undefined || !undeclared) return undefined;
    const drafts = [...new Set([...(await this.modified()), ...seen])];
    if (drafts.length === 0) return undefined;
    return {
      severity: "warning",
      code: "undeclared-inputs",
      message: `this block may be stale, but is not staged: ${undeclared.label} could have read unstaged edits in ${listed(drafts)}`,
      remedy:
        "Declare the files that it reads with `watch` or `inputs`, or commit again with nothing unstaged.",
      place: placeOf(rendering),
    };
  }

  /** What code has seen of the work tree that is not so in the commit. */
  async among(reads: Reads): Promise<string[]> {
    if (reads.isEmpty) return [];
    const { snapshot } = this.docs;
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

  /** For a body that `update` wrote, and that the hook renders otherwise. */
  async leftOut(rendering: Rendering): Promise<Diagnostic[]> {
    const { files, parts } = rendering.trace;
    const paths = (await this.modified()).filter((path) => files.has(path) || parts.has(path));
    if (paths.length === 0) return [];
    return [
      {
        severity: "warning",
        code: "unstaged-source",
        message: `this block is rendered without the unstaged edits in ${listed(paths)}`,
        remedy: "If they belong in the commit, stage them and run `git commit --amend`.",
        place: placeOf(rendering),
      },
    ];
  }
}

function blocked(rendering: Rendering, label: string, paths: readonly string[]): Diagnostic {
  return {
    severity: "blocker",
    code: "unstaged-input",
    message: `${label} is run from the work tree, and there are unstaged edits in ${listed(paths)}`,
    remedy: "Stage them or stash them, and commit again.",
    place: placeOf(rendering),
  };
}
