import type { Plan } from "../../core/plan.js";
import { holdingSignals } from "../../os/signals.js";
import { removeFiles, replaceFiles, toWrite } from "../../repository/apply/files.js";
import { recordWritten } from "../../repository/cache/written.js";
import { failure, unapplied, type CommonOptions, type RunResult } from "../../session/result.js";
import { NO_BLOCKS, pathsNamed, planSelection } from "../../session/selection.js";
import { withWorkTree, type WorkTree } from "../../session/work-tree.js";
import { makeAssets } from "./assets.js";

export interface UpdateOptions extends CommonOptions {
  readonly paths?: readonly string[];
  readonly dryRun?: boolean;
}

export function update(options: UpdateOptions): Promise<RunResult> {
  const { paths, dryRun, onProgress } = options;
  return withWorkTree(options, async (workTree) => {
    const documents = await workTree.docs.documentsAmong(await pathsNamed(workTree, paths));
    const selection = {
      documents,
      onProgress,
      audits: !paths?.length,
      mode: { makesFiles: !dryRun },
    };
    const plan = await planSelection(workTree, selection);
    const isEmpty = plan.statuses.length === 0 && plan.diagnostics.length === 0;
    return writePlan(workTree, isEmpty ? { ...plan, diagnostics: [NO_BLOCKS] } : plan, dryRun);
  }).catch(failure);
}

/** Writes the changes of a plan with no errors to the work tree. */
export async function writePlan(
  workTree: WorkTree,
  plan: Plan,
  dryRun = false,
): Promise<RunResult> {
  const { root, git } = workTree;
  const result = { ...unapplied(plan), hashAlgorithm: git?.repository.hashAlgorithm };
  if (result.exitCode === 2) return result;
  if (dryRun) return { ...result, exitCode: 0 };
  const { made, superseded, diagnostics } = await makeAssets(workTree, plan);
  if (plan.changes.length + made.length === 0) return { ...result, exitCode: 0 };

  const writes = plan.changes.map(toWrite);
  await holdingSignals(async () => {
    replaceFiles(git?.repository ?? workTree, [...made, ...writes]);
    removeFiles(root, superseded);
    if (git) await recordWritten(git.repository, plan);
  });
  return { ...result, exitCode: 0, applied: "work-tree", diagnostics };
}
