import type { Project } from "../core/project.js";
import { remember } from "../text/memo.js";
import { LEAST_WEIGHT_OF_PASSAGE, textIn, weightOf, type Copy } from "./copy.js";
import { excerptOf, isFree, Repeats, type Page, type Run } from "./pages.js";

// Runs of whole Markdown blocks that stand in several documents. Each grows from one shared block.

const LEAST_SEED_LENGTH = 30;

/** More than anyone reviews at once. The next run finds the rest. */
const MOST_PASSAGES = 500;

/** `nameFor` gives a free name of a provider for a heading. */
export function findPassages(
  repeats: Repeats,
  project: Project,
  nameFor: (heading: string) => string,
): Copy[] {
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

  const copies: Copy[] = [];
  // What one passage takes may leave the rest of another's places in agreement.
  for (let count = -1; count < copies.length;) {
    count = copies.length;
    for (const { key } of seeds) {
      if (copies.length === MOST_PASSAGES) return copies;
      const free = mostAlike(placesOf(key).filter(({ page, at }) => isOpen(page, at)));
      const onePerPage = new Map(
        free.toReversed().map(({ page, at }) => [page, { page, from: at, to: at + 1 }]),
      );
      const [first] = grow([...onePerPage.values()].reverse());
      if (!first) continue;
      // Every other place with the same text joins it, a second one in a page too.
      const above = (free.find(({ page }) => page === first.page)?.at ?? 0) - first.from;
      const runs: Run[] = [];
      for (const { page, at } of free) {
        const run = { page, from: at - above, to: at - above + first.to - first.from };
        if (textIn(excerptOf(run)) !== textIn(excerptOf(first)) || !isFree(page, excerptOf(run)))
          continue;
        page.taken.push(excerptOf(run));
        runs.push(run);
      }
      if (runs.length === 0) continue;
      const heading = first.page.pieces.slice(0, first.from + 1).findLast(({ level }) => level > 0);
      const name = nameFor(heading ? textIn(heading) : "");
      // `{% raw %}` keeps braces literal only in a template, and a parameter makes the provider one even with no data.
      const args = /\{[{%#]/.test(textIn(excerptOf(first))) ? [""] : [];
      copies.push({
        kind: "passage",
        name,
        places: runs.map((run) => ({ ...excerptOf(run), args })),
      });
    }
  }
  return copies;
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
function grow(runs: Run[]): Run[] {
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

  const trimmed = runs.map((run) => {
    let { to } = run;
    // A heading belongs to what follows it.
    while ((run.page.pieces[to - 1]?.level ?? 0) > 0) to--;
    return { ...run, to };
  });
  if (weightOf(textIn(excerptOf(trimmed[0] ?? first))) >= LEAST_WEIGHT_OF_PASSAGE) return trimmed;
  const groups = new Map<string, Run[]>();
  for (const step of [1, -1] as const) {
    for (const run of runs) {
      const next = beside(run, step);
      if (next !== undefined) remember(groups, `${step}${next}`, () => []).push(run);
    }
  }
  return grow(largestOf(groups.values()));
}
