import {
  CodeActionKind,
  DiagnosticSeverity,
  type CodeAction,
  type Diagnostic,
  type Range,
} from "vscode-languageserver";
import type { Block } from "../core/block.js";
import { describePlace, type Diagnostic as Finding, type Severity } from "../core/diagnostic.js";
import { extentOf } from "../core/document.js";
import type { Change } from "../core/plan.js";
import { toEdits } from "../core/rewrite.js";
import { offsetAt, type Span } from "../text/source.js";
import { analyse, type View } from "./analysis.js";
import { keepFix } from "./keep.js";
import { toOffset, toRange, toTextEdit } from "./positions.js";

const SEVERITIES: Readonly<Record<Severity, DiagnosticSeverity>> = {
  error: DiagnosticSeverity.Error,
  blocker: DiagnosticSeverity.Warning,
  warning: DiagnosticSeverity.Warning,
  note: DiagnosticSeverity.Information,
};

function toLsp({ document: { source } }: View, span: Span, finding: Finding): Diagnostic {
  const { place, code, message, remedy, severity } = finding;
  const elsewhere = place && place.path !== source.path ? `${describePlace(place)}: ` : "";
  return {
    range: toRange(source, span),
    severity: SEVERITIES[code === "untrusted" ? "note" : severity],
    source: "docs-staged",
    code,
    message: `${elsewhere}${message}\n${remedy}`,
  };
}

function stale(view: View, block: Block): Diagnostic {
  const message = `the block "${block.name}" is stale`;
  return toLsp(view, block.open, {
    severity: "warning",
    code: "stale",
    message,
    remedy: "Refresh it with the quick fix.",
  });
}

function changeOf({ document }: View, changes: readonly Change[]): Change | undefined {
  return changes.find(({ before }) => before.source.path === document.source.path);
}

export async function diagnose(view: View): Promise<Diagnostic[]> {
  const { document } = view;
  const { source } = document;
  const { statuses, changes, diagnostics } = await analyse(view);
  const own = statuses.filter((status) => status.document.source.path === source.path);
  const isHere = ({ place }: Finding): boolean => place?.path === source.path;
  const tags = new Map(document.blocks.map(({ open }) => [open.start, open]));

  const here = diagnostics.filter(isHere).map((finding) => {
    const start = finding.place ? offsetAt(source, finding.place) : 0;
    const lineEnd = source.text.indexOf("\n", start);
    return toLsp(
      view,
      tags.get(start) ?? { start, end: lineEnd < 0 ? source.text.length : lineEnd },
      finding,
    );
  });
  // A fault in a config, a template or data is shown on the block that it breaks.
  const broughtIn = [{ block: undefined, diagnostics: document.diagnostics }, ...own].flatMap(
    ({ block, diagnostics: said }) =>
      said
        .filter((finding) => !isHere(finding))
        .map((finding) => toLsp(view, block?.open ?? { start: 0, end: 0 }, finding)),
  );
  const fixes = changeOf(view, changes)?.fixes.keys() ?? [];
  return [...here, ...broughtIn, ...[...fixes].map((block) => stale(view, block))];
}

export async function quickFixes(view: View, range: Range): Promise<CodeAction[]> {
  const { document, uriOf } = view;
  const { source } = document;
  const [start, end] = [toOffset(source, range.start), toOffset(source, range.end)];
  const { fixes = [], tags } = changeOf(view, (await analyse(view)).changes) ?? {};
  const actions: CodeAction[] = [];
  for (const [block, body] of fixes) {
    if (extentOf(block).start > end || start > extentOf(block).end) continue;
    const tag = tags?.get(block)?.open;
    const edits = [
      ...(tag === undefined ? [] : [{ ...block.open, text: tag }]),
      ...toEdits(new Map([[block, body]])),
    ].map((edit) => toTextEdit(source, edit));
    const keeping = await keepFix(view, block);
    const refresh = {
      title: `Refresh the block "${block.name}"`,
      kind: CodeActionKind.QuickFix,
      // An editor may apply the preferred fix unasked, and this one discards an edit.
      isPreferred: keeping.length === 0,
      diagnostics: [stale(view, block)],
      edit: { changes: { [uriOf(source.path)]: edits } },
    };
    actions.push(refresh, ...keeping);
  }
  return actions;
}
