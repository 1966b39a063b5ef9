// Commands differ in which blocks they select and what they make of a render.
import type { Rendered } from "./block.js";
import { toDiagnostics, type Diagnostic, type Severity } from "./diagnostic.js";
import { bodyOf, placeOf, type Subject } from "./document.js";
import type { Trace } from "./trace.js";

export type Result =
  | ({ readonly kind: "rendered" } & Rendered)
  | { readonly kind: "kept" }
  | { readonly kind: "failed"; readonly error: unknown };

/** One render of one block. */
export interface Attempt extends Subject {
  readonly trace: Trace;
  readonly result: Result;
}

export interface Verdict {
  /** The body to write. With none, the block stays as it is. */
  readonly fix?: string;
  readonly diagnostics: readonly Diagnostic[];
}

export interface Policy {
  /** Decides on a render that has not reached outside the snapshot. */
  selects(attempt: Attempt): boolean | Promise<boolean>;
  /** Whether a selected block may run code or fetch. If not, it keeps its body. */
  reachesOutside(attempt: Attempt): boolean | Promise<boolean>;
  /** The default is `acceptRender`. */
  review?(attempt: Attempt): Promise<Verdict>;
  /** Serves `RenderContext.previous`. */
  previous?(subject: Subject, path: string): Promise<string | undefined>;
  readonly publishing?: boolean;
  readonly makesFiles?: boolean;
}

export const MISSING_COMPANION = "missing-companion";

/** Learns what every block reads, without reaching outside the snapshot, and changes nothing. */
export const TRACE_ONLY: Policy = { selects: () => false, reachesOutside: () => false };

/** The new body, if the block is stale. */
export function fixOf(attempt: Attempt): string | undefined {
  const { result } = attempt;
  if (result.kind !== "rendered") return undefined;
  const stored = bodyOf(attempt);
  const inSync = result.body === stored || result.accepts?.(stored);
  return inSync && attempt.block.missingClose === undefined ? undefined : result.body;
}

export function objectionsTo(attempt: Attempt, severity: Severity): Diagnostic[] {
  return attempt.trace.objections.map((one) => ({ severity, place: placeOf(attempt), ...one }));
}

/** Takes a render as it is. */
export function acceptRender(attempt: Attempt): Verdict {
  const { fix, diagnostics } = verdictOf(attempt);
  return { fix, diagnostics: [...diagnostics, ...objectionsTo(attempt, "warning")] };
}

/** What a render calls for, before any objection to it. */
export function verdictOf(attempt: Attempt): Verdict {
  const { result, trace } = attempt;
  if (result.kind === "failed") {
    return { diagnostics: toDiagnostics(result.error, placeOf(attempt)) };
  }
  const diagnostics = trace.warnings.map((finding): Diagnostic => ({
    severity: "warning",
    ...finding,
    place: finding.place ?? placeOf(attempt),
  }));
  const lacking = trace.lacking.map(({ paths }): Diagnostic => ({
    severity: "blocker",
    code: MISSING_COMPANION,
    message: `this block lacks ${paths.join(" and ")}`,
    remedy: "Run `docs-staged update`, and `git add` the files that it makes.",
    place: placeOf(attempt),
  }));
  return { fix: fixOf(attempt), diagnostics: [...diagnostics, ...lacking] };
}
