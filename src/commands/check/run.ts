import { check } from "./check.js";
import type { ExitCode } from "../../session/result.js";
import { workTreeSummary } from "../../report/summary.js";
import { textFlag, type Invocation } from "../command.js";
import { postponeOptimiser } from "../../os/optimiser.js";
import { presentRun } from "../../report/output.js";
import { withProgress } from "../../report/progress.js";

export async function run(invocation: Invocation): Promise<ExitCode> {
  const { operands: paths, flags } = invocation;
  postponeOptimiser();
  const options = { paths, since: textFlag(invocation, "since"), strict: flags.strict === true };
  const result = await withProgress(invocation, (common) => check({ ...common, ...options }));
  return presentRun(invocation, result, { summary: workTreeSummary(result) });
}
