// The project's own code reads the work tree, so its result may hold text that is not staged.
import type { Diagnostic } from "../../core/diagnostic.js";
import { placeOf } from "../../core/document.js";
import { inputsAmong, type Impact } from "../../core/impact.js";
import type { Rendering } from "../../core/policy.js";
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
  private readonly staged: ReadonlySet<string>;
  private readonly inIndex: VersionOf;

  constructor(
    { repository, commit }: HookRun,
    private readonly docs: ConfiguredDocs,
    private readonly impact: Impact,
  ) {
    this.staged = new Set(commit.changes.map(({ path }) => path));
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
  async objection(rendering: Rendering, fix: string | undefined): Promise<Diagnostic | undefined> {
    const { code } = rendering.trace;
    for (const one of code.filter(({ inputs }) => inputs?.patterns.length)) {
      if (fix === undefined && !(await this.impact.triggers(one))) continue;
      const dirty = await inputsAmong(one, [
        ...(await this.modified()),
        ...(await this.untracked()),
      ]);
      if (dirty.length > 0) return blocked(rendering, one.label, dirty);
    }

    const { scripts, imports } = this.docs.reader;
    const undeclared = code.find(({ inputs }) => !inputs);
    // Where undeclared code runs, any edit keeps the result out of the commit, so none need block.
    const parts = [...scripts, ...(undeclared ? [] : imports)].filter(
      // One that is not as it was staged says nothing of the block, stale or not.
      (path) =>
        (fix !== undefined || this.staged.has(path)) && this.docs.reader.reaches(path, rendering),
    );
    const dirty =
      parts.length > 0 ? (await this.drafts()).filter((path) => parts.includes(path)) : [];
    if (dirty.length > 0) return blocked(rendering, "the config", dirty);

    if (fix === undefined || !undeclared) return undefined;
    const drafts = await this.drafts();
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

  /** The files with unstaged edits, and those that a config imports but that were never added. */
  private async drafts(): Promise<string[]> {
    const drafts = [...(await this.modified())];
    for (const path of this.docs.reader.imports) {
      // Listing the untracked files walks the whole work tree, so the index is asked first.
      if (!(await this.inIndex(path)) && (await this.untracked()).includes(path)) drafts.push(path);
    }
    return drafts;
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
