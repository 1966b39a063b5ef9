import type { Diagnostic, Severity } from "../core/diagnostic.js";
import { remember } from "../text/memo.js";
import { escapeControls, escapeLine } from "../text/quoting.js";
import { counted } from "../text/wording.js";
import type { Palette } from "./palette.js";

const LABELS: Readonly<Record<Severity, readonly [string, keyof Palette]>> = {
  error: ["error", "red"],
  blocker: ["blocked", "red"],
  warning: ["warning", "yellow"],
  note: ["note", "cyan"],
};

const MOST_PLACES = 5;

/** Each cause once, with a count and its first places. Past `mostWarnings`, only their number. */
export function groupedText(
  diagnostics: readonly Diagnostic[],
  palette: Palette,
  mostWarnings = Infinity,
): string {
  const causes = new Map<string, Diagnostic[]>();
  for (const one of diagnostics) {
    const key = JSON.stringify([one.severity, one.message, one.detail, one.remedy]);
    remember(causes, key, () => []).push(one);
  }
  const warnings = [...causes.values()].filter(([first]) => first?.severity === "warning");
  const unsaid = new Set(warnings.slice(mostWarnings));
  const texts = [...causes.values()].flatMap((cause) => {
    const [first, ...others] = cause;
    return first && !unsaid.has(cause)
      ? diagnosticText(first, palette, false) + alsoAt(others)
      : [];
  });
  const rest = [...unsaid].flat().length;
  if (rest > 0) texts.push(`docs-staged: ${counted(rest, "more warning")}; --verbose shows all.\n`);
  return texts.join("");
}

function alsoAt(others: readonly Diagnostic[]): string {
  if (others.length === 0) return "";
  const places = others.slice(0, MOST_PLACES).map(whereOf).join(", ");
  const more = others.length > MOST_PLACES ? ", ... (--verbose shows all)" : "";
  return `  The same in ${counted(others.length, "more place")}: ${escapeLine(places)}${more}\n`;
}

function whereOf({ place }: Diagnostic): string {
  return place ? `${place.path}:${place.line}:${place.column}` : "docs-staged";
}

/** `path:line:column`, the cause, any detail, and the remedy. */
export function diagnosticText(diagnostic: Diagnostic, palette: Palette, verbose: boolean): string {
  const { severity, message, detail, remedy, stack } = diagnostic;
  const [label, style] = LABELS[severity];
  const where = whereOf(diagnostic);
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
