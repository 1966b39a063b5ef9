import { textIn, type Copy, type Drift, type Excerpt } from "../../copies/copy.js";
import type { Findings } from "../../copies/find.js";
import { openingTag } from "../../copies/tagging.js";
import { describePlace, type Diagnostic } from "../../core/diagnostic.js";
import type { Palette } from "../../report/palette.js";
import { escapeControls, escapeLine } from "../../text/quoting.js";
import { placeAt } from "../../text/source.js";
import { counted } from "../../text/wording.js";

const MOST_LINES = 12;
const MOST_PLACES = 4;

function placeOfExcerpt({ source, start, end }: Excerpt): {
  path: string;
  line: number;
  endLine: number;
} {
  return {
    path: source.path,
    line: placeAt(source, start).line,
    endLine: placeAt(source, end).line,
  };
}

const describe = (excerpt: Excerpt): string =>
  describePlace(placeAt(excerpt.source, excerpt.start));

function titleOf({ kind, origin, name, places }: Copy): string {
  const lines = counted(places[0] ? textIn(places[0]).split("\n").length : 0, "line");
  if (origin !== undefined) return `${lines} copied from ${origin}`;
  return kind === "toc"
    ? `a contents list of ${lines}`
    : `${lines} shared by ${new Set(places.map(({ source }) => source)).size} documents, as the provider "${name}"`;
}

function shortened(lines: readonly string[], most: number): string[] {
  return [
    ...lines.slice(0, most),
    ...(lines.length > most ? [`and ${lines.length - most} more`] : []),
  ];
}

const differing = ({ lines }: Drift): string[] => shortened(lines, MOST_LINES);

export function findingsText(
  { copies, drifts }: Findings,
  { bold, green, red }: Palette,
  verbose: boolean,
): string {
  const entries = [
    ...copies.map((copy) => [
      bold(escapeLine(titleOf(copy))),
      ...shortened(
        copy.places.map((place) => `${describe(place)}  ${openingTag(copy, place)}`),
        verbose ? Infinity : MOST_PLACES,
      ).map((line) => `  ${escapeLine(line)}`),
    ]),
    ...drifts.map((drift) => [
      bold(
        escapeLine(
          `${describe(drift.copy)} (+) has drifted from ${describePlace(drift.other)} (-)`,
        ),
      ),
      ...differing(drift).map(
        (line) => `  ${(line.startsWith("-") ? red : green)(escapeControls(line))}`,
      ),
    ]),
  ];
  return entries.map((lines) => `${lines.join("\n")}\n`).join("\n");
}

export function toNote(drift: Drift): Diagnostic {
  return {
    severity: "note",
    code: "drifted",
    message: `this (+) has drifted from ${describePlace(drift.other)} (-), and is not tagged`,
    detail: differing(drift).join("\n"),
    remedy: "Make the two the same, and run `docs-staged suggest` again.",
    place: placeAt(drift.copy.source, drift.copy.start),
  };
}

export function toSuggestions({ copies, drifts }: Findings): object[] {
  return [
    ...copies.map((copy) => ({
      kind: copy.kind,
      source: copy.origin ?? null,
      places: copy.places.map((place) => ({
        ...placeOfExcerpt(place),
        tag: openingTag(copy, place),
      })),
    })),
    ...drifts.map(({ copy, other, lines }) => ({
      kind: "drifted",
      source: describePlace(other),
      places: [placeOfExcerpt(copy)],
      differences: lines,
    })),
  ];
}
