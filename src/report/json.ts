// What `--format json` prints and the API returns. Later releases may add fields, and remove none.
import type { ExitCode, RunResult } from "../commands/result.js";
import type { Diagnostic as InnerDiagnostic, Severity } from "../core/diagnostic.js";
import { placeOf, type Subject } from "../core/document.js";
import { textDiff } from "./patch.js";

export interface Diagnostic {
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
  readonly remedy: string;
  readonly detail?: string;
  readonly path?: string;
  readonly line?: number;
  readonly column?: number;
}

/** A block, and the place of its opening tag. */
export interface BlockReference {
  readonly dialect: string;
  readonly name: string;
  readonly path: string;
  readonly line: number;
  readonly column: number;
}

export interface FileChange {
  readonly path: string;
  /** The stale blocks. */
  readonly blocks: readonly BlockReference[];
  readonly diff: string;
}

export interface Envelope {
  readonly version: 1;
  readonly exitCode: ExitCode;
  readonly diagnostics: readonly Diagnostic[];
}

export interface Report extends Envelope {
  /** How many blocks were checked. */
  readonly checked: number;
  /** Where the changes went. */
  readonly applied: "nowhere" | "work-tree" | "index" | "copies";
  readonly changes: readonly FileChange[];
}

export function toEnvelope(exitCode: ExitCode, diagnostics: readonly InnerDiagnostic[]): Envelope {
  return {
    version: 1,
    exitCode,
    diagnostics: diagnostics.map(({ severity, code, message, remedy, detail, place }) => ({
      ...{ severity, code, message, remedy },
      ...(detail ? { detail } : {}),
      ...place,
    })),
  };
}

export function toReference(subject: Subject): BlockReference {
  return { dialect: subject.block.dialect, name: subject.block.name, ...placeOf(subject) };
}

export function toReport({ exitCode, diagnostics, blocks, applied, changes }: RunResult): Report {
  return {
    ...toEnvelope(exitCode, diagnostics),
    checked: blocks,
    applied,
    changes: changes.map((change) => {
      const { before: document, fixes } = change;
      const stale = document.blocks.filter((block) => fixes.has(block));
      return {
        path: document.source.path,
        blocks: stale.map((block) => toReference({ document, block })),
        diff: textDiff(change),
      };
    }),
  };
}
