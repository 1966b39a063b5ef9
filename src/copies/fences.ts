import { changedLines } from "../text/hunks.js";
import { isBlank, lineBefore } from "../text/lines.js";
import { remember } from "../text/memo.js";
import { extensionOf, isMarkdown } from "../text/paths.js";
import type { Source } from "../text/source.js";
import { textIn, wayTo, weightOf, type Copy, type Excerpt } from "./copy.js";
import { isFixture, isRecord, isSecondHand } from "./left-out.js";
import type { NearCopy } from "./once-alike.js";
import { isFree, type Page } from "./pages.js";
import { exactMatch, noteNearest, type Snippet } from "./snippet-matches.js";

// Fences that are copies of files. Each is known by a few pairs of its lines, and every file is
// then read once.

const FEWEST_LINES = 3;
const LEAST_WEIGHT = 40;
const FINGERPRINTS = 12;
/** A pair of lines that more snippets have says nothing. */
const MOST_SHARERS = 8;
/** Lines that more files have are an idiom, and come from none of them. */
const MOST_FILES_WITH_RUN = 2;

const BLANK_AT_END = '|replace:"\\n```":"\\n\\n```"';

interface Hit {
  readonly snippet: Snippet;
  readonly offset: number;
}

export class FenceFinder {
  private readonly snippets = new Map<string, Snippet>();
  /** By the first and the second line of a pair: the snippets that have it, and at which line. */
  private readonly pairs = new Map<string, Map<string, Hit[]>>();

  constructor(pages: readonly Page[]) {
    for (const page of pages) {
      for (const fence of page.fences.filter((one) => isFree(page, one))) {
        const read = readFence(fence);
        if (!read) continue;
        const { lines, ...form } = read;
        remember(this.snippets, lines.join("\n"), (): Snippet => ({
          lines,
          fences: [],
          runs: 0,
        })).fences.push({ page, fence, ...form });
      }
    }
    for (const snippet of this.snippets.values()) {
      const longest = pairsOf(snippet.lines).sort(
        (a, b) => b.first.length + b.second.length - a.first.length - a.second.length,
      );
      let count = 0;
      for (const { first, second, offset } of longest) {
        const sharers = remember(
          remember(this.pairs, first, () => new Map<string, Hit[]>()),
          second,
          () => [],
        );
        if (sharers.length < MOST_SHARERS) count += Math.sign(sharers.push({ snippet, offset }));
        if (count === FINGERPRINTS) break;
      }
    }
  }

  get isEmpty(): boolean {
    return this.snippets.size === 0;
  }

  async search(file: Source, isTracked: (path: string) => boolean): Promise<void> {
    const lines = file.text.split("\n");
    const starts = new Map<Snippet, Set<number>>();
    for (const { first, second, offset } of pairsOf(lines, this.pairs)) {
      for (const hit of this.pairs.get(first)?.get(second) ?? [])
        remember(starts, hit.snippet, () => new Set()).add(Math.max(0, offset - hit.offset));
    }
    if (starts.size === 0 || isFixture(file.path) || !isTracked(file.path)) return;
    for (const [snippet, found] of starts) {
      const likely = [...found].slice(0, FINGERPRINTS);
      const match = await exactMatch(snippet, file, lines, likely);
      if (match?.isRun) snippet.runs++;
      if (match && match.rank < (snippet.best?.rank ?? Infinity)) snippet.best = match;
      if (!snippet.best && mayBeOriginal(file.path))
        noteNearest(snippet, file.path, lines, likely[0] ?? 0);
    }
  }

  /** Takes the fences that are still free. */
  results(): { copies: Copy[]; drifts: NearCopy[] } {
    const [copies, drifts]: [Copy[], NearCopy[]] = [[], []];
    for (const { fences, best, runs, nearest, lines } of this.snippets.values()) {
      if (best?.isRun && runs > MOST_FILES_WITH_RUN) continue;
      for (const { page, fence, info, endsInBlank } of fences.filter((one) =>
        isFree(one.page, one.fence),
      )) {
        if (best) {
          const reference = wayTo(best.path, page.source.path) + best.fragment;
          const args = info === extensionOf(best.path) ? [reference] : [reference, info];
          copies.push({
            kind: "code",
            name: "code",
            origin: best.path + best.fragment,
            places: [{ ...fence, args, transformers: endsInBlank ? BLANK_AT_END : undefined }],
          });
          page.taken.push(fence);
        } else if (nearest && !nearest.differsInFormatAlone) {
          drifts.push({
            copy: fence,
            other: nearest.place,
            lines: differingLines(nearest.lines, lines),
            texts: [lines.join("\n"), nearest.lines.join("\n")],
          });
        }
      }
    }
    return { copies, drifts };
  }
}

/** Undefined for a fence that is short, is not closed, or shares its first line with a bullet. */
function readFence(
  fence: Excerpt,
): { info: string; lines: string[]; endsInBlank: boolean } | undefined {
  if (fence.end - fence.start < LEAST_WEIGHT) return undefined;
  const margin = lineBefore(fence.source.text, fence.start);
  const [opening = "", ...rest] = textIn(fence).split("\n");
  const lines = rest.slice(0, -1).map((line) => line.slice(margin.length));
  // Some tools end a snippet with the file's last line end.
  const endsInBlank = lines.at(-1) === "";
  if (endsInBlank) lines.pop();
  const isWorthIt =
    lines.filter((line) => !isBlank(line)).length >= FEWEST_LINES &&
    weightOf(lines.join("\n").replaceAll("<", " ")) >= LEAST_WEIGHT;
  const isPlain = /^[ \t>]*$/.test(margin) && /^[\s>]*(?:```|~~~)/.test(rest.at(-1) ?? "");
  return isWorthIt && isPlain
    ? { info: opening.replace(/^[`~]+/, "").trim(), lines, endsInBlank }
    : undefined;
}

/** Each line with text, and the next such. `starts` narrows the first lines. */
function pairsOf(
  lines: readonly string[],
  starts?: ReadonlyMap<string, unknown>,
): { first: string; second: string; offset: number }[] {
  const pairs: { first: string; second: string; offset: number }[] = [];
  let [first, offset] = ["", 0];
  lines.forEach((line, at) => {
    const second = line.trim();
    if (second === "") return;
    if (first !== "" && (starts?.has(first) ?? true)) pairs.push({ first, second, offset });
    first = second;
    offset = at;
  });
  return pairs;
}

/** A test or a built page differs from an example on purpose. */
function mayBeOriginal(path: string): boolean {
  return (
    !isMarkdown(path) &&
    extensionOf(path) !== "html" &&
    !isSecondHand(path) &&
    !isRecord(path) &&
    !/(?:^|\/)tests?[-_][^/]*\//.test(path)
  );
}

function differingLines(theirs: readonly string[], own: readonly string[]): string[] {
  const unindented = (lines: readonly string[]): string =>
    lines.map((line) => line.trim()).join("\n");
  return changedLines(unindented(theirs), unindented(own));
}
