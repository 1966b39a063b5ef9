import type { Diagnostic, Severity } from "../core/diagnostic.js";
import { escapeControls, escapeLine } from "../text/quoting.js";
import type { Palette } from "./palette.js";

const LABELS: Readonly<Record<Severity, readonly [string, keyof Palette]>> = {
  error: ["error", "red"],
  blocker: ["blocked", "red"],
  warning: ["warning", "yellow"],
  note: ["note", "cyan"],
};

/** `path:line:column`, the cause, any detail, and the remedy. */
export function diagnosticText(diagnostic: Diagnostic, palette: Palette, verbose: boolean): string {
  const { severity, place, message, detail, remedy, stack } = diagnostic;
  const [label, style] = LABELS[severity];
  const where = place ? `${place.path}:${place.line}:${place.column}` : "docs-staged";
  const indented = (text = ""): string[] =>
    text === ""
      ? []
      : escapeControls(text)
          .split("\n")
          .map((line) => `  | ${line}`);
  return [
    `${palette.bold(`${escapeLine(where)}:`)} ${palette[style](`${label}:`)} ${escapeLine(message)}`,
    ...indented(detail),
    `  ${escapeLine(remedy)}`,
    ...indented(verbose ? stack : "").map(palette.dim),
    "",
  ].join("\n");
}
