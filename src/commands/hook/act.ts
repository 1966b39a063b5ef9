// What the hook does with its fixes in the modes that write.
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Diagnostic } from "../../core/diagnostic.js";
import type { Change } from "../../core/plan.js";
import { holdingSignals } from "../../os/signals.js";
import { replaceFiles } from "../../repository/apply/files.js";
import { stageFixes } from "../../repository/apply/stage.js";
import { patchWorkTree } from "../../repository/apply/work-tree.js";
import type { FileChange } from "../../repository/git/changes.js";
import type { GitObjects } from "../../repository/snapshots/git-objects.js";
import type { RunResult } from "../../session/result.js";
import { listed } from "../../text/wording.js";
import { exposedDrafts, hiddenEdits } from "./hook-managers.js";
import type { HookRun } from "./hook-run.js";

export interface Action {
  readonly applied: RunResult["applied"];
  readonly diagnostics: readonly Diagnostic[];
  /** What has changed in the index. */
  readonly entries?: readonly FileChange[];
}

const pathsOf = (changes: readonly Change[]): string[] =>
  changes.map(({ before }) => before.source.path);

export async function stage(
  run: HookRun,
  changes: readonly Change[],
  objects: GitObjects,
): Promise<Action> {
  const { repository, situation, signature, commit } = run;
  const paths = pathsOf(changes);
  const staged = await stageFixes({
    repository,
    signature,
    changes,
    objects,
    inIndex: commit.inIndex,
    situation,
    objections: async () => [
      ...(await hiddenEdits(run, paths)),
      ...(await exposedDrafts(run, paths)),
    ],
  });
  if (!staged.entries) return { applied: "nowhere", diagnostics: staged.diagnostics };
  const diagnostics = [...staged.diagnostics, ...(situation.treeIsBuilt ? [MERGE_STOPPED] : [])];
  return { applied: "index", diagnostics, entries: staged.entries };
}

export function write(run: HookRun, changes: readonly Change[]): Promise<Action> {
  const { repository } = run;
  const paths = pathsOf(changes);
  return holdingSignals(async (): Promise<Action> => {
    const objections = await hiddenEdits(run, paths);
    if (objections.length > 0) return { applied: "nowhere", diagnostics: objections };
    const { writes, warnings } = await patchWorkTree(repository, changes);
    replaceFiles(repository, writes);
    const remedy = remedyForUnstaged(run, paths);
    const message = `the fix is not staged: ${listed(paths)}`;
    return {
      applied: "work-tree",
      diagnostics: [...warnings, { severity: "blocker", code: "not-staged", message, remedy }],
    };
  });
}

function remedyForUnstaged({ repository, situation }: HookRun, paths: readonly string[]): string {
  const absent = paths.filter((path) => !existsSync(join(repository.root, path)));
  if (absent.length > 0)
    return `The work tree lacks ${listed(absent)}, so run \`docs-staged --mode stage\` by hand, and commit again.`;
  const review = "Review and `git add` the fix, and commit again.";
  return situation.underPreCommitFramework
    ? `${review} If pre-commit rolls it back, or a file has other unstaged edits, run \`docs-staged\` by hand: it stages the fix alone.`
    : review;
}

const MERGE_STOPPED: Diagnostic = {
  severity: "blocker",
  code: "merge-stopped",
  message: "the fix is staged, but git had already built the merge commit without it",
  remedy: "Run `git commit` to complete the merge.",
};
