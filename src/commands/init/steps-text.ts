import type { Palette } from "../../report/palette.js";
import { changedLines } from "../../text/hunks.js";
import { escapeControls } from "../../text/quoting.js";
import type { Step } from "../../wiring/step.js";

/** What was done, or in a dry run, what would be. */
export function stepsText(
  steps: readonly Step[],
  dryRun: boolean,
  { green, red }: Palette,
): string {
  const lines = steps.flatMap((step) => {
    if (step.kind === "manual") return [];
    if (step.kind === "run")
      return escapeControls(
        `${dryRun ? "Would run" : "Ran"} \`${step.shown}\`, which ${step.purpose}.`,
      );
    const { before, after, path, purpose } = step;
    if (!dryRun)
      return escapeControls(`${before ? "Edited" : "Created"} ${path}, which now ${purpose}.`);
    const changed = changedLines(before?.text ?? "", after.text).map(escapeControls);
    return [
      escapeControls(`Would ${before ? "edit" : "create"} ${path}, so that it ${purpose}:`),
      ...changed.map((line) => `  ${(line.startsWith("+") ? green : red)(line)}`),
    ];
  });
  return lines.map((line) => `${line}\n`).join("");
}

export function stepsJson(steps: readonly Step[]): object[] {
  return steps.flatMap((step): object[] => {
    if (step.kind === "manual") return [];
    if (step.kind === "run") return [{ action: "run", command: step.shown }];
    return [{ action: step.before ? "edit" : "create", path: step.path }];
  });
}
