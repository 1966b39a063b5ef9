import type { Palette } from "../../report/palette.js";
import { escapeControls, escapeLine } from "../../text/quoting.js";
import { shortened, type Suggestion } from "./suggestions.js";

const MOST_PLACES = 4;
const MOST_FOLDED = 6;

export function suggestionsText(
  suggestions: readonly Suggestion[],
  { bold, green, red }: Palette,
  verbose: boolean,
): string {
  const coloured = (line: string): string =>
    line.startsWith("-") ? red(line) : line.startsWith("+") ? green(line) : line;
  const entry = (title: string, lines: readonly string[]): string =>
    [bold(escapeLine(title)), ...lines.map((line) => `  ${line}`), ""].join("\n");

  const entries = suggestions.flatMap((one, at) => {
    const { title, places, details = [], fold } = one;
    if (verbose || fold === undefined)
      return entry(title, [
        ...shortened(places, verbose ? Infinity : MOST_PLACES).map(escapeLine),
        ...details.map((line) => coloured(escapeControls(line))),
      ]);
    if (suggestions[at - 1]?.fold === fold) return [];
    const titles = suggestions.flatMap((other) =>
      other.fold === fold ? escapeLine(other.title) : [],
    );
    return entry(`${fold} (--verbose unfolds them)`, shortened(titles, MOST_FOLDED));
  });
  return entries.join("\n");
}
