import { describePlace, type Diagnostic } from "../../core/diagnostic.js";
import { textOf } from "../../project-code/imports.js";
import type { Palette } from "../../report/palette.js";
import type { Copy, Drift, Excerpt } from "../../session/copies/copy.js";
import type { Findings } from "../../session/copies/find.js";
import { openingTag } from "../../session/copies/tagging.js";
import { escapeControls, escapeLine } from "../../text/quoting.js";
import { placeAt } from "../../text/source.js";
import { counted } from "../../text/wording.js";

const MOST_LINES = 12;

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
  const lines = counted(places[0] ? textOf(places[0]).split("\n").length : 0, "line");
  if (origin !== undefined) return `${lines} copied from ${origin}`;
  return kind === "toc"
    ? `a contents list of ${lines}`
    : `${lines} shared by ${places.length} documents, as the provider "${name}"`;
}

function differing({ lines }: Drift): string[] {
  const more = lines.length - MOST_LINES;
  return [
    ...lines.slice(0, MOST_LINES),
    ...(more > 0 ? [`and ${counted(more, "more line")}`] : []),
  ];
}

export function findingsText({ copies, drifts }: Findings, { bold, green, red }: Palette): string {
  const entries = [
    ...copies.map((copy) => [
      bold(escapeLine(titleOf(copy))),
      ...copy.places.map((place) => escapeLine(`  ${describe(place)}  ${openingTag(copy, place)}`)),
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
