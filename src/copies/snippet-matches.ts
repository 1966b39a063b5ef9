import { isDataFile } from "../formats/data/formats.js";
import { codeOf, parseSource } from "../formats/source/outline.js";
import { HASH_RANGE } from "../generators/code.js";
import { regionsOf } from "../generators/regions.js";
import { differences } from "../text/differences.js";
import { dedent, trimEdges } from "../text/lines.js";
import { isMarkdown } from "../text/paths.js";
import { placeAt, type Place, type Source } from "../text/source.js";
import { weightOf, type Excerpt } from "./copy.js";
import { isSecondHand } from "./left-out.js";
import type { Page } from "./pages.js";

// What a fence is of a file that holds some of its lines.

/** A run of lines has no name to vouch for it. */
const LEAST_WEIGHT_OF_RUN = 70;
/** Tests are full of the same few calls that examples make. */
const LEAST_WEIGHT_OF_RUN_IN_TEST = 140;
const PROGRAM = /^(?:[jt]sx?|(?:java|type)script|py(?:thon)?|rust|go|java)\b/i;
const NEAR = 0.7;
const FEWEST_LINES_OF_NEAR_COPY = 5;
const SLACK = 3;
/** A page explains its code in its own words, and marks lines to highlight. */
const COMMENT = /^\s*(?:\/\/|# )/;

/** The code of one or more fences. */
export interface Snippet {
  readonly lines: readonly string[];
  readonly fences: { page: Page; fence: Excerpt; info: string; endsInBlank: boolean }[];
  best?: Match;
  /** How many files have it as a run of lines. */
  runs: number;
  nearest?: {
    place: Place;
    lines: readonly string[];
    likeness: number;
    differsInFormatAlone: boolean;
  };
}

interface Match {
  readonly path: string;
  readonly fragment: string;
  readonly isRun: boolean;
  /** Lower is better. */
  readonly rank: number;
}

const asShown = (text: string): string => dedent(trimEdges(text));

export async function exactMatch(
  snippet: Snippet,
  file: Source,
  lines: readonly string[],
  starts: readonly number[],
): Promise<Match | undefined> {
  const { path, text } = file;
  const code = snippet.lines.join("\n");
  const match = (kind: number, fragment: string): Match => ({
    path,
    fragment,
    isRun: kind === 3,
    rank: 2 * kind + Number(isSecondHand(path)),
  });
  const { length } = snippet.lines;
  const start = starts.find((at) => asShown(lines.slice(at, at + length).join("\n")) === code);
  if (start !== undefined && asShown(text) === code) return match(0, "");
  // Two pages with the same fence share a passage.
  if (isMarkdown(path)) return undefined;
  const region = [...regionsOf(text)].find(([, inside]) => asShown(inside) === code);
  if (region) return match(1, `#${region[0]}`);
  if (start === undefined || (snippet.best && snippet.best.rank <= match(2, "").rank))
    return undefined;
  const declarations = (await parseSource(file))?.declarations ?? [];
  const named = declarations
    .filter((one) => placeAt(file, one.start).line === start + 1)
    .find(
      ({ name }) =>
        codeOf(
          text,
          declarations.filter((one) => one.name === name),
        ) === code,
    );
  if (named) return match(2, `#${named.name}`);
  // Code that a data file quotes is a copy itself.
  if (isDataFile(path) && snippet.fences.some(({ info }) => PROGRAM.test(info))) return undefined;
  const least = isSecondHand(path) ? LEAST_WEIGHT_OF_RUN_IN_TEST : LEAST_WEIGHT_OF_RUN;
  const range = HASH_RANGE.spell({ first: start + 1, last: start + length });
  return weightOf(code.replaceAll("<", " ")) >= least ? match(3, range) : undefined;
}

export function noteNearest(
  snippet: Snippet,
  path: string,
  lines: readonly string[],
  at: number,
): void {
  const own = snippet.lines.map((line) => line.trim());
  const weight = (some: readonly string[]): number => some.join("").length;
  if (own.filter(Boolean).length < FEWEST_LINES_OF_NEAR_COPY) return;
  const from = Math.max(0, at - SLACK);
  const window = lines.slice(from, at + Math.ceil(own.length * 1.3) + SLACK);
  const hunks = differences(
    own,
    window.map((line) => line.trim()),
  );
  // The window is wider than the snippet, and what lies round it is no difference.
  const [top, bottom] = [
    hunks.find(({ before }) => before.start === 0),
    hunks.find(({ before }) => before.end === own.length),
  ];
  const start = top ? Math.max(0, top.after.end - top.before.end) : 0;
  const end = bottom ? bottom.after.start + own.length - bottom.before.start : window.length;
  const theirs = asShown(window.slice(start, end).join("\n")).split("\n");
  const changed = hunks.reduce(
    (sum, { before }) => sum + weight(own.slice(before.start, before.end)),
    0,
  );
  const likeness =
    (weight(own) - changed) / Math.max(weight(own), weight(theirs.map((line) => line.trim())));
  if (likeness >= NEAR && likeness > (snippet.nearest?.likeness ?? 0))
    snippet.nearest = {
      place: { path, line: from + start + 1, column: 1 },
      lines: theirs,
      likeness,
      differsInFormatAlone: unformatted(window).includes(unformatted(own)),
    };
}

/** Less comments, and what a formatter chooses: spaces, line breaks, quotes, semicolons, commas, and the order of imported names. */
function unformatted(lines: readonly string[]): string {
  const sorted = (line: string): string => line.split(/\W+/).sort().join("");
  return lines
    .filter((line) => !COMMENT.test(line))
    .map((line) => (/^\s*(?:use|import|from) .*,.*[^,{(]$/.test(line) ? sorted(line) : line))
    .join("")
    .replace(/[\s;,'"]/g, "");
}
