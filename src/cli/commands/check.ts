import { check } from "../../commands/check.js";
import type { ExitCode } from "../../commands/result.js";
import { workTreeSummary } from "../../report/summary.js";
import { textFlag, type Invocation } from "../command.js";
import { postponeOptimiser } from "../optimiser.js";
import { presentRun } from "../output.js";
import { withProgress } from "../progress.js";

export async function run(invocation: Invocation): Promise<ExitCode> {
  const { operands: paths, flags } = invocation;
  postponeOptimiser();
  const options = { paths, since: textFlag(invocation, "since"), strict: flags.strict === true };
  const result = await withProgress(invocation, (common) => check({ ...common, ...options }));
  return presentRun(invocation, result, { summary: workTreeSummary(result) });
}
