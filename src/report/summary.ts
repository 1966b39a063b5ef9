import type { RunResult } from "../commands/result.js";
import { counted } from "../text/wording.js";

function stale({ changes }: RunResult): string {
  const blocks = changes.reduce((sum, { fixes }) => sum + fixes.size, 0);
  return `${counted(blocks, "block")} in ${counted(changes.length, "file")}`;
}

const checked = ({ blocks }: RunResult): string => `Checked ${counted(blocks, "block")}`;

export function hookSummary(result: RunResult, verbose: boolean): string | undefined {
  if (result.changes.length === 0) {
    return verbose && result.exitCode === 0
      ? `docs-staged: this commit affects ${counted(result.blocks, "block")}.`
      : undefined;
  }
  if (result.applied === "index") return `docs-staged: refreshed and staged ${stale(result)}.`;
  if (result.applied === "work-tree") return undefined;
  const isBlocked = result.diagnostics.some(({ severity }) => severity === "blocker");
  const next = isBlocked ? "" : " `docs-staged --mode stage` stages the fix.";
  return `docs-staged: stale, and not written: ${stale(result)}.${next}`;
}

/** For `check` and `update`. */
export function workTreeSummary(result: RunResult): string | undefined {
  if (result.exitCode === 2) return undefined;
  if (result.blocks === 0) return `${checked(result)}.`;
  if (result.changes.length === 0) {
    const isInSync = !result.diagnostics.some(({ severity }) => severity === "blocker");
    return `${checked(result)}${isInSync ? ": all in sync" : ""}.`;
  }
  if (result.applied === "work-tree") return `${checked(result)}, and refreshed ${stale(result)}.`;
  return `${checked(result)}. Stale: ${stale(result)}. \`docs-staged update\` refreshes them.`;
}
