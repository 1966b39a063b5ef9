import type { Project } from "../core/project.js";
import { remember } from "../text/memo.js";
import { loneMarkIn } from "./containers.js";
import { groupByPages, LEAST_WEIGHT_OF_PASSAGE, textIn, weightOf, type Copy } from "./copy.js";
import { nameFor } from "./names.js";
import { excerptOf, isFree, mayBeBlock, Repeats, type Page, type Run } from "./pages.js";

// Runs of whole Markdown blocks that stand in several documents. Each grows from one shared block.

const LEAST_SEED_LENGTH = 30;

/** More than anyone reviews at once. The next run finds the rest. */
const MOST_PASSAGES = 500;

/** Long pages may well have a paragraph in common, and nobody would make a block of it. */
const LEAST_WEIGHT_OF_COPIES = 400;
const LEAST_SHARE_OF_PAGE = 0.15;

/** A run, and the piece that it grew from. */
type Growing = Run & { readonly seed: number };

/** `names` are those that providers have already. */
export function findPassages(repeats: Repeats, project: Project, names: Set<string>): Copy[] {
  const pathsOf = (runs: readonly Run[]): string[] => runs.map(({ page }) => page.source.path);
  return groupByPages(sharedRuns(repeats, project), pathsOf)
    .filter(isPlainlyShared)
    .flat()
    .map((runs) => {
      const places = runs.map(excerptOf);
      // `{% raw %}` keeps braces literal only in a template, and a parameter makes the provider one even with no data.
      const args = places[0] && /\{[{%#]/.test(textIn(places[0])) ? [""] : [];
      return {
        kind: "passage",
        name: nameFor(runs, names),
        places: places.map((place) => ({ ...place, args })),
      };
    });
}

/** Of all the passages that the same pages share. */
function isPlainlyShared(passages: readonly Run[][]): boolean {
  const pages = new Set(passages[0]?.map(({ page }) => page));
  const firsts = passages.flatMap(([first]) => first ?? []);
  const weight = weightOf(firsts.map((run) => textIn(excerptOf(run))).join("\n"));
  const isSection = ({ page: { pieces }, from, to }: Run): boolean =>
    pieces[from]?.level !== 0 && pieces[to]?.level !== 0;
  return (
    weight * (pages.size - 1) >= LEAST_WEIGHT_OF_COPIES ||
    passages.some((runs) => runs.every(isSection)) ||
    [...pages].some(({ source }) => weight >= LEAST_SHARE_OF_PAGE * weightOf(source.text))
  );
}

/** For each passage, the runs that hold it. */
function sharedRuns(repeats: Repeats, project: Project): Run[][] {
  const placesOf = (key: number): { page: Page; at: number }[] =>
    repeats.placesOf(key).filter(({ page }) => page.project === project);
  const seeds = Array.from(repeats.keys, (key) => {
    const [first, ...others] = placesOf(key);
    const { level = 1, start = 0, end = 0 } = first?.page.pieces[first.at] ?? {};
    const isSeed = level === 0 && end - start >= LEAST_SEED_LENGTH && others.length > 0;
    return {
      key,
      worth: isSeed ? (end - start) * (others.length + 1) : 0,
      path: first?.page.source.path ?? "",
      start,
    };
  })
    .filter(({ worth }) => worth > 0)
    .sort(
      (a, b) =>
        b.worth - a.worth || Number(a.path > b.path) - Number(a.path < b.path) || a.start - b.start,
    );

  const passages: Run[][] = [];
  // What one passage takes may leave the rest of another's places in agreement.
  for (let count = -1; count < passages.length;) {
    count = passages.length;
    for (const { key } of seeds) {
      if (passages.length === MOST_PASSAGES) return passages;
      const free = mostAlike(placesOf(key).filter(({ page, at }) => isOpen(page, at)));
      const onePerPage = new Map(
        free.toReversed().map(({ page, at }) => [page, { page, from: at, to: at + 1, seed: at }]),
      );
      const [first] = grow([...onePerPage.values()].reverse());
      if (!first) continue;
      // Every other place with the same text joins it, a second one in a page too.
      const above = first.seed - first.from;
      const runs: Run[] = [];
      for (const { page, at } of free) {
        const run = { page, from: at - above, to: at - above + first.to - first.from };
        if (
          textIn(excerptOf(run)) !== textIn(excerptOf(first)) ||
          !mayBeBlock(page, excerptOf(run))
        )
          continue;
        page.taken.push(excerptOf(run));
        runs.push(run);
      }
      if (runs.length > 0) passages.push(runs);
    }
  }
  return passages;
}

/** Pieces with one key may differ in their links. */
function mostAlike<T extends { page: Page; at: number }>(places: readonly T[]): T[] {
  const byText = new Map<string, T[]>();
  for (const place of places)
    remember(
      byText,
      textIn(excerptOf({ page: place.page, from: place.at, to: place.at + 1 })),
      () => [],
    ).push(place);
  return largestOf(byText.values());
}

function largestOf<T>(groups: Iterable<T[]>): T[] {
  return [...groups].reduce(
    (largest, group) => (group.length > largest.length ? group : largest),
    [],
  );
}

function isOpen(page: Page, at: number): boolean {
  const piece = page.pieces[at];
  return piece !== undefined && isFree(page, piece);
}

/** The runs, as long as they all agree. While that is too short, those that agree further are tried. */
function grow(runs: Growing[]): Growing[] {
  const [first] = runs;
  if (!first || runs.length < 2) return [];
  const beside = (run: Run, step: 1 | -1): string | undefined => {
    const at = step > 0 ? run.to : run.from - 1;
    const [piece, own] = [run.page.pieces[at], excerptOf(run)];
    if (!piece || !isOpen(run.page, at)) return undefined;
    return step > 0
      ? own.source.text.slice(own.end, piece.end)
      : own.source.text.slice(piece.start, own.start);
  };
  for (const step of [1, -1] as const) {
    while (
      runs.every(
        (run) => beside(run, step) !== undefined && beside(run, step) === beside(first, step),
      )
    )
      for (const run of runs) run[step > 0 ? "to" : "from"] += step;
  }

  const trimmed = withWholeContainers(runs).map((run) => {
    let { to } = run;
    // A heading belongs to what follows it.
    while (to > run.seed + 1 && (run.page.pieces[to - 1]?.level ?? 0) > 0) to--;
    return { ...run, to };
  });
  if (trimmed[0] && weightOf(textIn(excerptOf(trimmed[0]))) >= LEAST_WEIGHT_OF_PASSAGE)
    return trimmed;
  const groups = new Map<string, Growing[]>();
  for (const step of [1, -1] as const) {
    for (const run of runs) {
      const next = beside(run, step);
      if (next !== undefined) remember(groups, `${step}${next}`, () => []).push(run);
    }
  }
  return grow(largestOf(groups.values()));
}

/** The runs, each cut back to its seed's side of any container that it holds one end of. */
function withWholeContainers(runs: readonly Growing[]): readonly Growing[] {
  for (const run of runs) {
    const mark = loneMarkIn(excerptOf(run), run.page.containers);
    if (mark === undefined) continue;
    const distance = run.page.pieces.findIndex(({ end }) => end > mark) - run.seed;
    if (distance === 0) return [];
    return withWholeContainers(
      runs.map((one) =>
        distance < 0
          ? { ...one, from: one.seed + distance + 1 }
          : { ...one, to: one.seed + distance },
      ),
    );
  }
  return runs;
}
