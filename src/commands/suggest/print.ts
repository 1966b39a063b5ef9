import type { Palette } from "../../report/palette.js";
import { escapeControls, escapeLine } from "../../text/quoting.js";
import { shortened, type Suggestion } from "./suggestions.js";

const MOST_PLACES = 4;
const MOST_FOLDED = 8;

export function suggestionsText(
  suggestions: readonly Suggestion[],
  { bold, green, red }: Palette,
  verbose: boolean,
): string {
  const coloured = (line: string): string =>
    line.startsWith("-") ? red(line) : line.startsWith("+") ? green(line) : line;
  const entry = (title: string, lines: readonly string[]): string =>
    [bold(escapeLine(title)), ...lines.map((line) => `  ${line}`), ""].join("\n");

  const folds = ({ isFolded = false }: Suggestion): boolean => isFolded && !verbose;
  const entries = suggestions
    .filter((one) => !folds(one))
    .map(({ title, places, details = [] }) =>
      entry(title, [
        ...shortened(places, verbose ? Infinity : MOST_PLACES).map(escapeLine),
        ...details.map((line) => coloured(escapeControls(line))),
      ]),
    );
  const folded = suggestions.filter(folds).map(({ title }) => escapeLine(title));
  if (folded.length > 0)
    entries.push(
      entry("shared passages (--verbose shows their tags)", shortened(folded, MOST_FOLDED)),
    );
  return entries.join("\n");
}
