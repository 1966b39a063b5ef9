import { bodyOf } from "../../core/document.js";
import type { Plan } from "../../core/plan.js";
import { presentRun } from "../../report/output.js";
import { writeBoth } from "../../repository/apply/both.js";
import { toWrite } from "../../repository/apply/files.js";
import { keptRecord } from "../../repository/cache/written-bodies.js";
import { recordWritten } from "../../repository/cache/written.js";
import { indexSignature } from "../../repository/git/repository.js";
import type { Invocation } from "../../session/invocation.js";
import type { HandEdit } from "../../session/keeping/carry.js";
import {
  exitCodeOf,
  failure,
  NOTHING_TO_DO,
  type CommonOptions,
  type ExitCode,
  type RunResult,
} from "../../session/result.js";
import { pathsNamed } from "../../session/selection.js";
import { withWorkTree } from "../../session/work-tree.js";
import { slice } from "../../text/source.js";
import { counted } from "../../text/wording.js";
import { findHandEdits } from "./hand-edits.js";
import { planKeeping } from "./plan.js";
import { surveyEdits, type EditSurvey } from "./survey.js";

export interface KeepOptions extends CommonOptions {
  readonly paths?: readonly string[];
  readonly dryRun?: boolean;
}

export function keep(options: KeepOptions): Promise<RunResult> {
  return withWorkTree(options, async (workTree): Promise<RunResult> => {
    const signature = workTree.git && indexSignature(workTree.git.repository);
    const survey = await surveyEdits(workTree);
    const named = new Set(await pathsNamed(workTree, options.paths));
    const chosen = survey.edits.filter(({ document }) => named.has(document.source.path));
    if (chosen.length === 0 || !workTree.git || signature === undefined)
      return { ...NOTHING_TO_DO, summary: "No block has a hand edit." };

    const inWorkTree = await planKeeping(survey.past.work, survey.edits, chosen, survey.past);
    const inIndex =
      inWorkTree.diagnostics.length > 0 ? inWorkTree : await planStaged(survey, chosen);
    const { diagnostics } = inIndex;
    if (diagnostics.length > 0)
      return { ...NOTHING_TO_DO, exitCode: exitCodeOf(diagnostics), diagnostics };

    const { repository } = workTree.git;
    const { changes } = inWorkTree;
    const { hashAlgorithm } = repository;
    const result = { ...NOTHING_TO_DO, blocks: chosen.length, changes, hashAlgorithm };
    const edits = counted(chosen.length, "hand edit");
    if (options.dryRun) return { ...result, summary: `Would keep ${edits}.` };
    await writeBoth(repository, signature, {
      index: inIndex.changes.map(({ after }) => after.source),
      workTree: changes.map(toWrite),
    });
    const kept = chosen.flatMap((edit) => {
      const { path } = edit.document.source;
      const fix = changes.find(({ before }) => before.source.path === path);
      const body = fix?.after.blocks[edit.document.blocks.indexOf(edit.block)]?.body;
      const bodies = [bodyOf(edit), ...(fix && body ? [slice(fix.after.source.text, body)] : [])];
      return bodies.flatMap((one) => [one, keptRecord(path, one)]);
    });
    await recordWritten(repository, inIndex);
    await recordWritten(repository, inWorkTree, kept);
    return inIndex.changes.length > 0
      ? { ...result, applied: "index", summary: `Kept ${edits}, and staged that change.` }
      : { ...result, applied: "work-tree", summary: `Kept ${edits}.` };
  }).catch(failure);
}

/** Carries the staged edits of the same blocks back in the index, which holds none of the drafts. */
async function planStaged(
  { staged, past }: EditSurvey,
  chosen: readonly HandEdit[],
): Promise<Plan> {
  const { work, index } = past;
  const edits = await findHandEdits(
    index,
    staged.map(({ path }) => path),
    past,
  );
  const inWorkTree = await Promise.all(edits.map((edit) => work.stored.counterpart(edit)));
  const same = edits.filter((_edit, at) =>
    chosen.some(({ block }) => block === inWorkTree[at]?.block),
  );
  return planKeeping(index, edits, same, past);
}

export async function run(invocation: Invocation): Promise<ExitCode> {
  const { operands: paths, flags, common } = invocation;
  const result = await keep({ ...common, paths, dryRun: flags["dry-run"] === true });
  return presentRun(invocation, result, { summary: result.summary });
}
