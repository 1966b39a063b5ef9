import { existsSync, realpathSync } from "node:fs";
import { resolve } from "node:path";
import type { Diagnostic } from "../../core/diagnostic.js";
import { LIMITS } from "../../core/limits.js";
import { holdingSignals } from "../../os/signals.js";
import { runCommand } from "../../project-code/command.js";
import { replaceFiles } from "../../repository/apply/files.js";
import { encode } from "../../text/encoding.js";
import { startOfFile } from "../../text/source.js";
import type { Step } from "../../wiring/step.js";

const COMMAND_LIMITS = { timeLimit: 60, maxFileSize: LIMITS.fileSize };

export async function carryOut(root: string, steps: readonly Step[]): Promise<void> {
  const writes = steps
    .filter((step) => step.kind === "write")
    .map(({ path, before, after, executable }) => ({
      // A hook is often a link to a tracked script, and must stay one.
      path: existsSync(resolve(root, path)) ? realpathSync(resolve(root, path)) : path,
      bytes: encode(after),
      expected: before && encode(before),
      mode: executable ? 0o777 : 0o666,
    }));
  await holdingSignals(() => {
    replaceFiles({ root }, writes);
  });
  for (const { command, shown, folder = "" } of steps.filter((step) => step.kind === "run")) {
    const cwd = resolve(root, folder);
    await runCommand({
      label: `\`${shown}\``,
      run: command,
      cwd,
      talks: true,
      limits: COMMAND_LIMITS,
    });
  }
}

/** The steps that are left to the user. */
export function manualSteps(steps: readonly Step[]): Diagnostic[] {
  return steps
    .filter((step) => step.kind === "manual")
    .map(({ path, reason, remedy, snippet }) => ({
      severity: "warning",
      code: "manual-step",
      message: reason,
      remedy,
      detail: snippet,
      place: path === undefined ? undefined : startOfFile(path),
    }));
}
