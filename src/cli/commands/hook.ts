import type { ExitCode } from "../../commands/result.js";
import type { Mode } from "../../config/config.js";
import { runHook } from "../../hook/index.js";
import { textFlag, type Invocation } from "../command.js";
import { withProgress } from "../progress.js";

export async function run(invocation: Invocation): Promise<ExitCode> {
  const { operands: files, flags } = invocation;
  const mode = textFlag(invocation, "mode") as Mode | undefined;
  const result = await withProgress(invocation, (common) => runHook({ ...common, files, mode }));
  const isSilent = result.changes.length + result.diagnostics.length === 0;
  if (isSilent && flags.format !== "json" && !flags.verbose) return result.exitCode;
  const [{ presentRun }, { hookSummary }] = await Promise.all([
    import("../output.js"),
    import("../../report/summary.js"),
  ]);
  return presentRun(invocation, result, hookSummary(result, flags.verbose === true));
}
