// Commands differ in which blocks they select and what they make of a render.
import type { Rendered } from "./block.js";
import { toDiagnostics, type Diagnostic, type Severity } from "./diagnostic.js";
import { bodyOf, placeOf, type Document, type LocatedBlock } from "./document.js";
import type { Trace } from "./trace.js";

export type Result =
  | ({ readonly kind: "rendered" } & Rendered)
  | { readonly kind: "kept" }
  | { readonly kind: "failed"; readonly error: unknown };

/** One render of one block. */
export interface Rendering extends LocatedBlock {
  readonly trace: Trace;
  readonly result: Result;
}

export interface Review {
  /** The body to write. With none, the block stays as it is. */
  readonly fix?: string;
  readonly diagnostics: readonly Diagnostic[];
}

export interface Policy {
  /** Decides on a render that has not reached outside the snapshot. */
  selects(rendering: Rendering): boolean | Promise<boolean>;
  /** Whether a selected block may run code or fetch. If not, it keeps its body. */
  reachesOutside(rendering: Rendering): boolean | Promise<boolean>;
  /** The default is `acceptRender`. */
  review?(rendering: Rendering): Promise<Review>;
  /** Serves `RenderContext.previous`. */
  previous?(located: LocatedBlock, path: string): Promise<string | undefined>;
  /** Serves `RenderContext.committed`. */
  committed?(document: Document): Promise<string | undefined>;
  readonly publishing?: boolean;
  readonly makesFiles?: boolean;
  /** Whether scripts run before `selects` is asked, so that it knows what they read. */
  readonly watchesScripts?: boolean;
}

export const MISSING_ASSET = "missing-companion";

/** Learns what every block reads, without reaching outside the snapshot, and changes nothing. */
export const TRACE_ONLY: Policy = { selects: () => false, reachesOutside: () => false };

/** The new body, if the block is stale. */
export function fixOf(rendering: Rendering): string | undefined {
  const { result } = rendering;
  if (result.kind !== "rendered") return undefined;
  const stored = bodyOf(rendering);
  const inSync = result.body === stored || result.accepts?.(stored);
  return inSync && rendering.block.missingClose === undefined ? undefined : result.body;
}

/** Whether a tentative block has turned out to be none. */
export function isLookAlike({ block, trace, result }: Rendering): boolean {
  return block.tentative === true && trace.origin === undefined && result.kind !== "failed";
}

export function objectionsTo(rendering: Rendering, severity: Severity): Diagnostic[] {
  return rendering.trace.objections.map((one) => ({ severity, place: placeOf(rendering), ...one }));
}

/** Takes a render as it is. */
export function acceptRender(rendering: Rendering): Review {
  const { fix, diagnostics } = reviewOf(rendering);
  return { fix, diagnostics: [...diagnostics, ...objectionsTo(rendering, "warning")] };
}

/** What a render calls for, before any objection to it. */
export function reviewOf(rendering: Rendering): Review {
  const { result, trace } = rendering;
  if (result.kind === "failed") {
    const errors = toDiagnostics(result.error, placeOf(rendering));
    const severity = rendering.block.onlyWarns ? "warning" : "error";
    return { diagnostics: errors.map((one) => ({ ...one, severity })) };
  }
  const diagnostics = trace.warnings.map((finding): Diagnostic => ({
    severity: "warning",
    ...finding,
    place: finding.place ?? placeOf(rendering),
  }));
  const lacking = trace.lacking.map(({ paths }): Diagnostic => ({
    severity: "blocker",
    code: MISSING_ASSET,
    message: `this block lacks ${paths.join(" and ")}`,
    remedy: "Run `docs-staged update`, and `git add` the files that it makes.",
    place: placeOf(rendering),
  }));
  return { fix: fixOf(rendering), diagnostics: [...diagnostics, ...lacking] };
}
