// The hook speaks only of what the commit brings about. The rest is for `check` and `doctor`.
import { toDiagnostics, type Diagnostic, type Finding } from "../../core/diagnostic.js";
import { bodyOf, tagOf, type Document } from "../../core/document.js";
import type { History } from "../../core/history.js";
import type { Rendering } from "../../core/policy.js";

/** A finding stays the same when the lines that it names have moved. */
const gistOf = ({ code, message }: Finding): string => `${code} ${message.replace(/:\d+/g, "")}`;

/** The faults in a document's tags, without the warnings that it drew in HEAD too. */
export async function newsOfTags(document: Document, history: History): Promise<Diagnostic[]> {
  const { diagnostics } = document;
  if (!diagnostics.some(isWarning)) return [...diagnostics];
  const former = await history.document(document);
  const lineOf = ({ source }: Document, { place }: Diagnostic): string =>
    source.text.split("\n", place?.line).at(-1)?.trim() ?? "";
  const old = former?.diagnostics.map((one) => gistOf(one) + lineOf(former, one)) ?? [];
  return diagnostics.filter((one) => {
    const index = isWarning(one) ? old.indexOf(gistOf(one) + lineOf(document, one)) : -1;
    if (index >= 0) old.splice(index, 1);
    return index < 0;
  });
}

/** A block's diagnostics, without the warnings that it drew in HEAD too. */
export async function newsOfRender(
  rendering: Rendering,
  diagnostics: readonly Diagnostic[],
  history: History,
): Promise<readonly Diagnostic[]> {
  const former = diagnostics.some(isWarning) ? await history.render(rendering) : undefined;
  if (!former) return diagnostics;
  const { result, trace } = former;
  // HEAD's code is not run again, so the warnings of an unchanged block are taken for old.
  if (trace.deferred && tagOf(former) === tagOf(rendering) && bodyOf(former) === bodyOf(rendering))
    return diagnostics.filter((one) => !isWarning(one));
  const old = new Set(trace.warnings.map(gistOf));
  const failedAlike =
    result.kind === "failed" &&
    rendering.result.kind === "failed" &&
    causeOf(result.error) === causeOf(rendering.result.error);
  return diagnostics.filter((one) => !isWarning(one) || !(failedAlike || old.has(gistOf(one))));
}

function isWarning({ severity }: Diagnostic): boolean {
  return severity === "warning";
}

function causeOf(error: unknown): string {
  return toDiagnostics(error).map(gistOf).join("\n");
}
