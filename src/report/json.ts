import type { Diagnostic } from "../core/diagnostic.js";
import { placeOf, type LocatedBlock } from "../core/document.js";
import type { ExitCode, RunResult } from "../session/result.js";
import type { BlockReference, Envelope, Report } from "./json-format.js";
import { textDiff } from "./patch.js";

export function toEnvelope(exitCode: ExitCode, diagnostics: readonly Diagnostic[]): Envelope {
  return {
    version: 1,
    exitCode,
    diagnostics: diagnostics.map(({ severity, code, message, remedy, detail, place }) => ({
      severity,
      code,
      message,
      remedy,
      ...(detail ? { detail } : {}),
      ...place,
    })),
  };
}

export function toReference(located: LocatedBlock): BlockReference {
  return { dialect: located.block.dialect, name: located.block.name, ...placeOf(located) };
}

export function toReport(result: RunResult): Report {
  const { exitCode, diagnostics, blocks, notChecked, applied, changes } = result;
  return {
    ...toEnvelope(exitCode, diagnostics),
    checked: blocks - notChecked.length,
    notChecked: notChecked.length,
    notCheckedBlocks: notChecked.map(toReference),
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
