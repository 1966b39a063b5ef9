import { DiagnosticSeverity, type Diagnostic } from "vscode-languageserver";
import type { Block } from "../core/block.js";
import { describePlace, type Diagnostic as Finding, type Severity } from "../core/diagnostic.js";
import { indentationOf, lineAfter } from "../text/lines.js";
import { offsetAt, slice, type Span } from "../text/source.js";
import { wordEdits } from "../text/word-edits.js";
import type { Analysis } from "./analysis.js";
import { originOf } from "./navigation.js";
import type { View } from "./view.js";

const SEVERITIES: Readonly<Record<Severity, DiagnosticSeverity>> = {
  error: DiagnosticSeverity.Error,
  blocker: DiagnosticSeverity.Warning,
  warning: DiagnosticSeverity.Warning,
  note: DiagnosticSeverity.Information,
};

export async function diagnose(view: View): Promise<Diagnostic[]> {
  const { document } = view;
  const { source } = document;
  const analysis = await view.analysis();
  const { statuses, change, diagnostics } = analysis;
  const isHere = ({ place }: Finding): boolean => place?.path === source.path;
  const tags = new Map(document.blocks.map(({ open }) => [open.start, open]));

  const here = diagnostics.filter(isHere).map((finding) => {
    const start = finding.place ? offsetAt(source, finding.place) : 0;
    const restOfLine = { start, end: start + lineAfter(source.text, start).length };
    return toLsp(view, tags.get(start) ?? restOfLine, finding);
  });
  // A fault in a config, a template or data is shown on the block that it breaks.
  const broughtIn = [{ block: undefined, diagnostics: document.diagnostics }, ...statuses].flatMap(
    ({ block, diagnostics: said }) =>
      said
        .filter((finding) => !isHere(finding))
        .map((finding) => toLsp(view, block?.open ?? { start: 0, end: 0 }, finding)),
  );
  const unsynced = [...(change?.fixes.keys() ?? [])];
  return [...here, ...broughtIn, ...unsynced.flatMap((block) => outOfSync(view, analysis, block))];
}

/** A stale block is marked at its tag, and an edit where it was typed. */
export function outOfSync(view: View, analysis: Analysis, block: Block): Diagnostic[] {
  const typed = analysis.edited.get(block);
  if (!typed) {
    const stale = toLsp(view, block.open, {
      severity: "warning",
      code: "stale",
      message: `the block "${block.name}" is stale`,
      remedy: "Refresh it with the quick fix.",
    });
    return [stale];
  }
  const status = analysis.statuses.find((one) => one.block === block);
  const origin = status && originOf(status);
  const finding: Finding = {
    severity: "warning",
    code: "hand-edit",
    message: `the text of the block "${block.name}" is generated, but was edited by hand`,
    remedy: `Make the edit ${origin ? `at ${describePlace(origin)}` : "in the text that it is made from"} instead, or see the quick fixes.`,
  };
  const body = slice(view.document.source.text, block.body);
  return typedSpans(body, typed.base).map(({ start, end }) =>
    toLsp(view, { start: block.body.start + start, end: block.body.start + end }, finding),
  );
}

/** Where a body departs from its base. Edits on the same or on neighbouring lines are one. */
function typedSpans(body: string, base: string): Span[] {
  const spans: Span[] = [];
  for (const { start, end } of wordEdits(body, base)) {
    const last = spans.at(-1);
    const isNear = last && body.slice(last.end, start).split("\n", 3).length < 3;
    if (isNear) spans[spans.length - 1] = { start: last.start, end };
    else spans.push({ start, end });
  }
  return spans.map((span) => {
    const typed = slice(body, span).trimEnd();
    const start = span.start + indentationOf(typed).length;
    return typed === "" ? span : { start, end: span.start + typed.length };
  });
}

function toLsp(view: View, span: Span, finding: Finding): Diagnostic {
  const { place, code, message, remedy, severity } = finding;
  const elsewhere = place && place.path !== view.path ? `${describePlace(place)}: ` : "";
  return {
    range: view.positions.rangeOf(span),
    severity: SEVERITIES[code === "untrusted" ? "note" : severity],
    source: "docs-staged",
    code,
    message: `${elsewhere}${message}\n${remedy}`,
  };
}
