import { tidy } from "../../core/diagnostic.js";
import { untaggedAmong } from "../../core/untagged.js";
import { unreadTagWarnings } from "../../session/unread-tags.js";
import { failure, unapplied, type CommonOptions, type RunResult } from "../../session/result.js";
import { NO_BLOCKS, pathsNamed, planSelection } from "../../session/selection.js";
import { withSession } from "../../session/work-tree.js";

export interface CheckOptions extends CommonOptions {
  readonly paths?: readonly string[];
  /** Selects the blocks affected since the merge base with this commit. */
  readonly since?: string;
  /** Whether a warning fails the check. */
  readonly strict?: boolean;
}

export function check(options: CheckOptions): Promise<RunResult> {
  const { paths, since, onProgress } = options;
  return withSession(options, async (session) => {
    const named = await pathsNamed(session, paths);
    const tagged = await session.workspace.documentsAmong(named);
    const documents = [...tagged, ...(await untaggedAmong(session.workspace, named, tagged))];
    const narrowing =
      since === undefined
        ? { audits: !paths?.length, answersFor: () => true }
        : await (await import("./since.js")).affectedSince(session, since);
    const plan = await planSelection(session, { documents, onProgress, ...narrowing });

    const answered = documents.filter(narrowing.answersFor);
    const violations = answered.flatMap((one) => one.violations);
    const unread = await unreadTagWarnings(session, answered);
    const diagnostics = tidy([...plan.diagnostics, ...violations, ...unread]);
    if (plan.outcomes.length === 0 && diagnostics.length === 0) diagnostics.push(NO_BLOCKS);
    const { hashAlgorithm } = session.git?.repository ?? {};
    const result = { ...unapplied({ ...plan, diagnostics }), hashAlgorithm };
    const fails = options.strict && diagnostics.some(({ severity }) => severity === "warning");
    return fails && result.exitCode === 0 ? { ...result, exitCode: 1 as const } : result;
  }).catch(failure);
}
