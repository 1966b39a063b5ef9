import { remember } from "../text/memo.js";
import { LEAST_WEIGHT_OF_PASSAGE, textIn, weightOf, type Copy } from "./copy.js";
import { excerptOf, isFree, type Page, type Run } from "./pages.js";

// Runs of whole Markdown blocks that stand in several documents. Each grows from one shared block.

const LEAST_SEED_LENGTH = 30;

/** `nameFor` gives a free name of a provider for a heading. */
export function findPassages(pages: readonly Page[], nameFor: (heading: string) => string): Copy[] {
  const places = new Map<string, { page: Page; at: number }[]>();
  for (const page of pages) {
    for (const [at, piece] of page.pieces.entries())
      if (piece.level === 0 && piece.end - piece.start >= LEAST_SEED_LENGTH)
        remember(places, textIn(piece), () => []).push({ page, at });
  }
  const seeds = [...places]
    .filter(([, all]) => all.length > 1)
    .sort(([a, inA], [b, inB]) => b.length * inB.length - a.length * inA.length);

  const copies: Copy[] = [];
  // What one passage takes may leave the rest of another's places in agreement.
  for (let count = -1; count < copies.length;) {
    count = copies.length;
    for (const [, all] of seeds) {
      const free = all.filter(({ page, at }) => isOpen(page, at));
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
  return grow(
    [...groups.values()].reduce(
      (largest, group) => (group.length > largest.length ? group : largest),
      [],
    ),
  );
}
