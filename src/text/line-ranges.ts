import { differences, type Replacement } from "./differences.js";
import { isBlank } from "./lines.js";
import { forRecentTexts } from "./memo.js";
import { likeness } from "./nearest.js";
import { contains, type Span } from "./source.js";

// Where a run of lines is after its file has been edited.

/** From 1, and inclusive. `last` may be past the end. */
export interface LineRange {
  readonly first: number;
  readonly last: number;
}

/** How a dialect writes a range. */
export interface RangeSyntax {
  /** Finds it in a tag. */
  readonly pattern: RegExp;
  spell(range: LineRange): string;
}

export const linesOf = forRecentTexts((text): readonly string[] =>
  text.replace(/\n$/, "").split("\n"),
);

export function isSameRange(a: LineRange, b: LineRange | undefined): boolean {
  return a.first === b?.first && a.last === b.last;
}

/** A tag with other numbers, and all else as it was. */
export function withRange(tag: string, range: LineRange, syntax: RangeSyntax): string {
  return tag.replace(syntax.pattern, (written) => {
    const numbers = [range.first, range.last];
    const hasOneNumber = written.match(/\d+/g)?.length === 1;
    if (hasOneNumber && range.first < range.last) return syntax.spell(range);
    return written.replace(/\d+/g, () => String(numbers.shift()));
  });
}

/** How alike two lines must be, from 0 to 1, for one to count as an edit of the other. */
const RECOGNISABLE = 0.5;

/**
 * The range slides, grows and shrinks with its lines. Undefined where they are gone, or one of
 * its ends was rewritten past recognition. With `takesNeighbours`, lines added at an end join it.
 */
export function mapRange(
  before: readonly string[],
  after: readonly string[],
  range: LineRange,
  takesNeighbours = false,
): LineRange | undefined {
  const span = { start: range.first - 1, end: Math.min(range.last, before.length) };
  if (isBlank(before.slice(span.start, span.end).join(""))) return range;
  const found =
    (takesNeighbours ? undefined : findAnyIndent(before, after, span)) ??
    followEnds(before, after, span, takesNeighbours);
  if (!found) return undefined;
  const runsToEnd = range.last > before.length && range.last >= after.length;
  return { first: found.start + 1, last: runsToEnd ? range.last : found.end };
}

/** Where the lines of a range stand in another file, if they stand there once. */
export function findRange(
  before: readonly string[],
  after: readonly string[],
  { first, last }: LineRange,
): LineRange | undefined {
  const snippet = before.slice(first - 1, last);
  const found = findAnyIndent(snippet, after, { start: 0, end: snippet.length });
  return found && { first: found.start + 1, last: found.end };
}

function findAnyIndent(
  before: readonly string[],
  after: readonly string[],
  span: Span,
): Span | undefined {
  const trimmed = (lines: readonly string[]): string[] => lines.map((line) => line.trim());
  return findWhole(before, after, span) ?? findWhole(trimmed(before), trimmed(after), span);
}

/** A diff shows lines that were moved as removed, so they are looked for first. */
function findWhole(
  before: readonly string[],
  after: readonly string[],
  span: Span,
): Span | undefined {
  const snippet = before.slice(span.start, span.end);
  const [was, is] = [startsOf(snippet, before), startsOf(snippet, after)];
  // Where copies came or went, only the diff tells which is ours.
  const start = was.length === is.length ? is[was.indexOf(span.start)] : undefined;
  return start === undefined ? undefined : { start, end: start + snippet.length };
}

function startsOf(snippet: readonly string[], lines: readonly string[]): number[] {
  const [needle, haystack] = [`\n${snippet.join("\n")}\n`, `\n${lines.join("\n")}\n`];
  const starts = [];
  let [line, counted] = [0, 0];
  for (
    let at = haystack.indexOf(needle);
    at >= 0;
    at = haystack.indexOf(needle, at + needle.length - 1)
  ) {
    for (; counted < at; counted++) if (haystack[counted] === "\n") line++;
    starts.push(line);
  }
  return starts;
}

function followEnds(
  before: readonly string[],
  after: readonly string[],
  span: Span,
  takesNeighbours: boolean,
): Span | undefined {
  const hunks = differences(before, after);
  const staysInPlace = (line: number): boolean =>
    hunks.some(
      (hunk) =>
        contains(hunk.before, { start: line, end: line + 1 }) &&
        hunk.before.start === hunk.after.start &&
        hunk.before.end === hunk.after.end,
    );
  // The start is the end of the same range in the file read backwards.
  const flip = ({ start, end }: Span, length: number): Span => ({
    start: length - end,
    end: length - start,
  });
  const backwards = hunks
    .map((hunk) => ({
      before: flip(hunk.before, before.length),
      after: flip(hunk.after, after.length),
    }))
    .reverse();
  const fromBottom = endOf(
    before.toReversed(),
    after.toReversed(),
    backwards,
    before.length - span.start,
    takesNeighbours,
  );
  const fromTop = endOf(before, after, hunks, span.end, takesNeighbours);
  const start =
    fromBottom === undefined
      ? staysInPlace(span.start)
        ? span.start
        : Infinity
      : after.length - fromBottom;
  const end = fromTop ?? (staysInPlace(span.end - 1) ? span.end : 0);
  return start < end ? { start, end } : undefined;
}

/** The offset in `after` of what ends at `end` in `before`. */
function endOf(
  before: readonly string[],
  after: readonly string[],
  hunks: readonly Replacement[],
  end: number,
  takesNeighbours: boolean,
): number | undefined {
  const adjoining = takesNeighbours && hunks.find((one) => one.before.end === end);
  if (adjoining) return adjoining.after.end;
  const line = before[end - 1] ?? "";
  const hunk = hunks.findLast((one) => one.before.start < end);
  if (!hunk) return end;
  const added = after.slice(hunk.after.start, hunk.after.end);

  if (hunk.before.end < end) {
    // Where the added lines hold a twin of the last one, such as `}`, a diff may pair either.
    const isRightAbove = hunk.before.end === end - 1 && hunk.before.start < hunk.before.end;
    const twin = isRightAbove && !isBlank(line) ? added.indexOf(line) : -1;
    return twin >= 0 ? hunk.after.start + twin + 1 : end + hunk.after.end - hunk.before.end;
  }
  if (added.length === 0) return hunk.after.start;
  const scores = added.map((other) => likeness(line.trim(), other.trim()));
  const best = scores.reduce((most, score) => Math.max(most, score));
  const isPlain = best >= RECOGNISABLE && scores.indexOf(best) === scores.lastIndexOf(best);
  return isPlain ? hunk.after.start + scores.indexOf(best) + 1 : undefined;
}
