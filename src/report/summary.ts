import { describePlace } from "../core/diagnostic.js";
import { placeOf } from "../core/document.js";
import type { Change } from "../core/plan.js";
import type { RunResult } from "../session/result.js";
import { escapeLine } from "../text/quoting.js";
import { counted } from "../text/wording.js";

function stale({ changes }: RunResult): string {
  const blocks = changes.reduce((sum, { fixes }) => sum + fixes.size, 0);
  const links = linksIn(changes);
  const parts = [
    ...(blocks > 0 || links === 0 ? [counted(blocks, "block")] : []),
    ...(links > 0 ? [counted(links, "link")] : []),
  ];
  return `${parts.join(" and ")} in ${counted(changes.length, "file")}`;
}

function linksIn(changes: readonly Change[]): number {
  return changes.reduce(
    (sum, { before, linkEditsIn }) => sum + (linkEditsIn?.(before).length ?? 0),
    0,
  );
}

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
export function workTreeSummary(result: RunResult, verbose = false): string | undefined {
  const names = (verbose ? result.notChecked : []).map(
    (one) => `${escapeLine(describePlace(placeOf(one)))}: "${one.block.name}" is not checked.\n`,
  );
  const counts = countsOf(result);
  return counts && names.join("") + counts;
}

function countsOf(result: RunResult): string | undefined {
  const { exitCode, blocks, changes, diagnostics } = result;
  const notChecked = result.notChecked.length;
  if (exitCode === 2) return undefined;
  const checked = `Checked ${counted(blocks - notChecked, "block")}`;
  const rest = notChecked > 0 ? ` ${counted(notChecked, "block")} not checked.` : "";
  if (linksIn(changes) > 0)
    return `${checked}.${rest} Stale: ${stale(result)}. To mend them, pipe this command into \`git apply\`.`;
  if (changes.length > 0) {
    return result.applied === "work-tree"
      ? `${checked}, and refreshed ${stale(result)}.${rest}`
      : `${checked}.${rest} Stale: ${stale(result)}. \`docs-staged update\` refreshes them.`;
  }
  if (diagnostics.some(({ severity }) => severity === "blocker")) return `${checked}.${rest}`;
  const isUnsure = blocks === notChecked || diagnostics.some(({ code }) => code === "stale");
  const finding = isUnsure ? "" : notChecked > 0 ? ": none is stale" : ": all in sync";
  return `${checked}${finding}.${rest}${exitCode === 1 ? " With --strict, a warning fails." : ""}`;
}
