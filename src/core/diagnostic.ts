import type { Place } from "../text/source.js";

/** An `error` ends a run with exit code 2, a `blocker` with 1. The others change nothing. */
export type Severity = "error" | "blocker" | "warning" | "note";

/** Something to tell the user: the place, the cause and the remedy. */
export interface Finding {
  /** A stable name for the kind of finding, in kebab case. */
  readonly code: string;
  readonly message: string;
  readonly remedy: string;
  /** While a block is rendered, this defaults to its opening tag. */
  readonly place?: Place;
  /** Further lines, such as a command's output. */
  readonly detail?: string;
}

export interface Diagnostic extends Finding {
  readonly severity: Severity;
  readonly stack?: string;
}

/** An error in the user's input, config or machine, as opposed to a fault of ours. */
export class Problem extends Error {
  constructor(
    readonly finding: Finding,
    options?: ErrorOptions,
  ) {
    super(finding.message, options);
  }
}

/** Several causes that are reported together. It passes for the first of them. */
class Problems extends Problem {
  constructor(readonly all: readonly [Problem, ...Problem[]]) {
    super(all[0].finding);
  }
}

export function throwAny([first, ...others]: readonly Problem[]): void {
  if (first) throw others.length > 0 ? new Problems([first, ...others]) : first;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function errorCodeOf(error: unknown): unknown {
  return error instanceof Error && "code" in error ? error.code : undefined;
}

export function toDiagnostic(error: unknown, fallback?: Place): Diagnostic {
  const finding: Finding =
    error instanceof Problem
      ? error.finding
      : {
          code: "internal",
          message: `unexpected failure: ${messageOf(error)}`,
          remedy: "Run again with --verbose, and report the stack trace as a bug.",
        };
  const origin = error instanceof Problem ? error.cause : error;
  const stack = origin instanceof Error ? origin.stack : undefined;
  return { severity: "error", ...finding, place: finding.place ?? fallback, stack };
}

export function toDiagnostics(error: unknown, fallback?: Place): Diagnostic[] {
  return (error instanceof Problems ? error.all : [error]).map((one) =>
    toDiagnostic(one, fallback),
  );
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === "error";
}

export function describePlace({ path, line }: Place): string {
  return `${path}:${line}`;
}

/** One diagnostic for each cause, in the order of the files. */
export function tidy(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const unique = new Map(
    diagnostics.map((one) => [JSON.stringify([one.severity, one.place, one.message]), one]),
  );
  return [...unique.values()].sort(({ place: a }, { place: b }) => {
    if (!a || !b) return Number(!a) - Number(!b);
    if (a.path !== b.path) return a.path < b.path ? -1 : 1;
    return a.line - b.line || a.column - b.column;
  });
}
