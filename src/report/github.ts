// GitHub Actions' workflow commands, which put a message on a line of a pull request.
import type { Diagnostic, Severity } from "../core/diagnostic.js";
import { bodyOf, diagnosticAt } from "../core/document.js";
import type { Change } from "../core/plan.js";
import { changedLines } from "../text/hunks.js";
import { escapeControls } from "../text/quoting.js";
import { placeAt } from "../text/source.js";

const LEVELS: Readonly<Record<Severity, string>> = {
  error: "error",
  blocker: "error",
  warning: "warning",
  note: "notice",
};
const MAX_DETAIL_LINES = 20;

const escape = (text: string, special: RegExp): string =>
  escapeControls(text.replace(special, encodeURIComponent));

export function annotation({ severity, code, place, message, detail, remedy }: Diagnostic): string {
  const properties = {
    ...(place && { file: place.path, line: place.line, col: place.column }),
    title: `docs-staged ${code}`,
  };
  const list = Object.entries(properties).map(
    ([key, value]) => `${key}=${escape(String(value), /[%\r\n:,]/g)}`,
  );
  const text = [message, detail, remedy].filter(Boolean).join("\n");
  return `::${LEVELS[severity]} ${list.join(",")}::${escape(text, /[%\r\n]/g)}\n`;
}

/** One for each link that a change mends. */
export function staleLinks({ before, linkEditsIn }: Change, isFixed: boolean): Diagnostic[] {
  return (linkEditsIn?.(before) ?? []).map(({ start, text }) => ({
    severity: isFixed ? "note" : "blocker",
    code: "moved-link",
    message: `the target of this link has moved to ${text}`,
    remedy: isFixed ? "It has been mended." : "Put that in the link.",
    place: placeAt(before.source, start),
  }));
}

/** One for each block that a change fixes. */
export function staleBlocks({ before: document, fixes }: Change, isFixed: boolean): Diagnostic[] {
  return Array.from(fixes, ([block, body]) =>
    diagnosticAt({ document, block }, isFixed ? "note" : "blocker", {
      code: "stale",
      message: `the block "${block.name}" ${isFixed ? "was" : "is"} stale`,
      detail: changedLines(bodyOf({ document, block }), body).slice(0, MAX_DETAIL_LINES).join("\n"),
      remedy: isFixed
        ? "It has been refreshed."
        : "Run `docs-staged update`, and commit the result.",
    }),
  );
}
