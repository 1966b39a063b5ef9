import { isError, toDiagnostics, type Diagnostic } from "../core/diagnostic.js";
import type { LocatedBlock } from "../core/document.js";
import type { Change, Plan, Progress } from "../core/plan.js";
import type { BlockStatus } from "../core/renderer.js";
import type { Environment } from "../os/environment.js";

/** 0: in sync or fixed. 1: stale or blocked. 2: an error in input, config or usage. */
export type ExitCode = 0 | 1 | 2;

/** What every command takes. */
export interface CommonOptions {
  readonly cwd: string;
  readonly env: Environment;
  /** The path of a config, in place of the one that would be found. */
  readonly config?: string;
  readonly onProgress?: Progress;
}

/** What the hook, `check` and `update` did. */
export interface RunResult {
  readonly exitCode: ExitCode;
  /** How many blocks were selected. */
  readonly blocks: number;
  /** Those of them that were not rendered, and keep their text. */
  readonly notChecked: readonly LocatedBlock[];
  /** Empty after an error. */
  readonly changes: readonly Change[];
  /** Where the changes went. */
  readonly applied: "nowhere" | "work-tree" | "index" | "copies";
  readonly diagnostics: readonly Diagnostic[];
  /** The repository's, for patches that name blobs. */
  readonly hashAlgorithm?: string;
  /** The last line to print, for a command that words it as it goes. */
  readonly summary?: string;
}

export const NOTHING_TO_DO: RunResult = {
  exitCode: 0,
  blocks: 0,
  notChecked: [],
  changes: [],
  applied: "nowhere",
  diagnostics: [],
};

export function exitCodeOf(diagnostics: readonly Diagnostic[], stale = false): ExitCode {
  if (diagnostics.some(isError)) return 2;
  return stale || diagnostics.some(({ severity }) => severity === "blocker") ? 1 : 0;
}

/** The result of a plan that was not applied. */
export function unapplied({ statuses, changes, diagnostics }: Plan): RunResult {
  const exitCode = exitCodeOf(diagnostics, changes.length > 0);
  const blocks = statuses.filter(({ selected }) => selected);
  return {
    exitCode,
    blocks: blocks.length,
    notChecked: blocks.filter(isNotChecked),
    changes: exitCode === 2 ? [] : changes,
    applied: "nowhere",
    diagnostics,
  };
}

export function failure(error: unknown): RunResult {
  return { ...NOTHING_TO_DO, exitCode: 2, diagnostics: toDiagnostics(error) };
}

/** A block whose failure is only a warning counts as not checked too. */
function isNotChecked({ result, diagnostics }: BlockStatus): boolean {
  return result.kind === "kept" || (result.kind === "failed" && !diagnostics.some(isError));
}
