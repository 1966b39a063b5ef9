import { sep } from "node:path";
import type { Mode } from "../../config/config.js";
import { withProgress } from "../../report/progress.js";
import { textFlag, type Invocation } from "../../session/invocation.js";
import type { ExitCode } from "../../session/result.js";
import { shellWord } from "../../text/quoting.js";
import { runHook } from "./hook.js";

/** A commit that goes through must not scroll the terminal. */
const MOST_WARNINGS = 4;

export async function run(invocation: Invocation): Promise<ExitCode> {
  const { operands: files, flags } = invocation;
  const mode = textFlag(invocation, "mode") as Mode | undefined;
  const options = { files, mode, willStage: flags["will-stage"] === true };
  const result = await withProgress(invocation, (common) => runHook({ ...common, ...options }));
  const isSilent = result.changes.length + result.diagnostics.length === 0;
  if (isSilent && flags.format !== "json" && !flags.verbose) return result.exitCode;
  const [{ presentRun }, { hookSummary }] = await Promise.all([
    import("../../report/output.js"),
    import("../../report/summary.js"),
  ]);
  const lines = [hookSummary(result, flags.verbose === true), ownPath(invocation, result.exitCode)];
  const summary = lines.filter(Boolean).join("\n") || undefined;
  return presentRun(invocation, result, { summary, mostWarnings: MOST_WARNINGS });
}

/** Remedies name a command that pre-commit or prek has installed out of the user's sight. */
function ownPath({ common: { env } }: Invocation, exitCode: ExitCode): string | undefined {
  const isProjectsOwn = process.argv[1]?.startsWith(process.cwd() + sep);
  if (exitCode === 0 || env.PRE_COMMIT !== "1" || isProjectsOwn) return undefined;
  const words = [process.execPath, process.argv[1] ?? ""].map(shellWord);
  return `To run \`docs-staged\` by hand here: ${words.join(" ")}`;
}
