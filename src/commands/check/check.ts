import { tidy } from "../../core/diagnostic.js";
import { presentRun } from "../../report/output.js";
import { withProgress } from "../../report/progress.js";
import { workTreeSummary } from "../../report/summary.js";
import { usageProblem } from "../../session/arguments.js";
import { textFlag, type Invocation } from "../../session/invocation.js";
import {
  failure,
  unapplied,
  type CommonOptions,
  type ExitCode,
  type RunResult,
} from "../../session/result.js";
import { NO_BLOCKS, pathsNamed, planSelection } from "../../session/selection.js";
import { unreadTagWarnings } from "../../session/unread-tags.js";
import { withWorkTree } from "../../session/work-tree.js";
import { reviewLeniently } from "./late-dialects.js";

export interface CheckOptions extends CommonOptions {
  readonly paths?: readonly string[];
  /** Selects the blocks affected since the merge base with this commit. */
  readonly since?: string;
  /** Whether a warning fails the check. */
  readonly strict?: boolean;
}

export function check(options: CheckOptions): Promise<RunResult> {
  const { paths, since, onProgress } = options;
  return withWorkTree(options, async (workTree) => {
    const named = await pathsNamed(workTree, paths);
    const documents = await workTree.docs.documentsAmong(named);
    const narrowing =
      since === undefined
        ? { audits: !paths?.length, answersFor: () => true }
        : await (await import("./since.js")).affectedSince(workTree, since, named);
    const plan = await planSelection(workTree, {
      documents,
      onProgress,
      review: reviewLeniently,
      ...narrowing,
    });

    const answered = documents.filter(narrowing.answersFor);
    const tagged = new Set(documents.map(({ source }) => source.path));
    const violations = [];
    for (const path of named) {
      for (const validate of workTree.docs.projectOf(path).validatorsOf(path))
        if (narrowing.answersFor({ source: { path } }))
          violations.push(...(await validate(path, tagged.has(path))));
    }
    const unread = await unreadTagWarnings(workTree.docs, answered);
    const diagnostics = tidy([...plan.diagnostics, ...violations, ...unread]);
    const isIdle =
      plan.statuses.length === 0 && (since === undefined || !workTree.docs.guardsLinks);
    if (isIdle && diagnostics.length === 0) diagnostics.push(NO_BLOCKS);
    const { hashAlgorithm } = workTree.git?.repository ?? {};
    const result = { ...unapplied({ ...plan, diagnostics }), hashAlgorithm };
    const fails = options.strict && diagnostics.some(({ severity }) => severity === "warning");
    return fails && result.exitCode === 0 ? { ...result, exitCode: 1 as const } : result;
  }).catch(failure);
}

export async function run(invocation: Invocation): Promise<ExitCode> {
  const { operands: paths, flags } = invocation;
  if (flags.pushed && flags.since)
    throw usageProblem("--pushed does not go with --since", "Choose one.");
  if (flags.pushed) return (await import("./pushed.js")).run(invocation);
  const options = { paths, since: textFlag(invocation, "since"), strict: flags.strict === true };
  const result = await withProgress(invocation, (common) => check({ ...common, ...options }));
  return presentRun(invocation, result, {
    summary: workTreeSummary(result, flags.verbose === true),
  });
}
