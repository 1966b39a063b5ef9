// Commands differ in which blocks they select and what they make of a render.
import type { Rendered, RunMode } from "./block.js";
import { toDiagnostics, type Diagnostic, type Severity } from "./diagnostic.js";
import { bodyOf, diagnosticAt, placeOf, type Document, type LocatedBlock } from "./document.js";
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
  /** Serves `Hints.previous`. */
  previous?(located: LocatedBlock, path: string): Promise<string | undefined>;
  /** HEAD, for the other `Hints`. */
  readonly history?: {
    document(document: Document): Promise<Document | undefined>;
    render(located: LocatedBlock): Promise<Rendering | undefined>;
  };
  readonly mode?: RunMode;
}

/** Learns what every block reads, without reaching outside the snapshot, and changes nothing. */
export const TRACE_ONLY: Policy = { selects: () => false, reachesOutside: () => false };

export function renderedText(rendering: Rendering | undefined): string | undefined {
  return rendering?.result.kind === "rendered" ? rendering.result.body : undefined;
}

/** The new body, if the block is stale. */
export function fixOf(rendering: Rendering): string | undefined {
  const { result } = rendering;
  if (result.kind !== "rendered") return undefined;
  const stored = bodyOf(rendering);
  const inSync = result.body === stored || result.accepts?.(stored);
  return inSync && rendering.block.missingClose === undefined ? undefined : result.body;
}

/** Whether a block with no comment of its own has turned out to be plain text. */
export function isLookAlike({ block, trace, result }: Rendering): boolean {
  return block.comments?.length === 0 && trace.origin === undefined && result.kind !== "failed";
}

export function objectionsTo(rendering: Rendering, severity: Severity): Diagnostic[] {
  return rendering.trace.findings("objection").map((one) => diagnosticAt(rendering, severity, one));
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
  const diagnostics = [
    ...trace.warnings.map((one) => diagnosticAt(rendering, "warning", one)),
    ...trace.findings("blocker").map((one) => diagnosticAt(rendering, "blocker", one)),
  ];
  return { fix: fixOf(rendering), diagnostics };
}
