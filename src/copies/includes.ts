import { rebaseLinks } from "../formats/markdown/links.js";
import { outlineOf } from "../formats/markdown/outline.js";
import { nameOf } from "../text/paths.js";
import { contains } from "../text/source.js";
import { LEAST_WEIGHT_OF_PASSAGE, textIn, wayTo, weightOf, type Copy } from "./copy.js";
import { excerptOf, isFree, Repeats, type Page, type Run } from "./pages.js";

// Passages that are another document, or one of its sections.

/** A section that more pages have belongs to none of them. */
const MOST_ALIKE = 8;

const keysOf = ({ page, from, to }: Run): number[] =>
  page.pieces.slice(from, to).map(({ key }) => key);

export function findIncludes(pages: readonly Page[], repeats: Repeats): Copy[] {
  const isWorthIt = (run: Run): boolean =>
    excerptOf(run).end - excerptOf(run).start >= LEAST_WEIGHT_OF_PASSAGE &&
    keysOf(run).every((key) => repeats.countOf(key) > 1);
  const candidates = pages
    .flatMap((page) => partsOf(page).filter(isWorthIt))
    .map((run) => ({ run, length: excerptOf(run).end - excerptOf(run).start }))
    .sort(
      (a, b) =>
        b.length - a.length ||
        Number(isWhole(b.run)) - Number(isWhole(a.run)) ||
        depthOf(a.run) - depthOf(b.run),
    );
  const copies: Copy[] = [];
  const seen = new Set<string>();
  const sources = new Set<Page>();
  for (const { run } of candidates) {
    const own = keysOf(run);
    const whole = own.join();
    if (seen.has(whole)) continue;
    seen.add(whole);
    const counts = own.map((key) => repeats.countOf(key));
    const rarest = counts.indexOf(counts.reduce((least, count) => Math.min(least, count)));
    const runs = repeats
      .placesOf(own[rarest] ?? 0)
      .map(({ page, at }) => ({ page, from: at - rarest, to: at - rarest + own.length }))
      .filter(
        (other) =>
          other.from >= 0 &&
          own.every((key, at) => other.page.pieces[other.from + at]?.key === key),
      );
    const origin = originAmong(runs);
    if (
      !origin ||
      weightOf(textIn(excerptOf(run))) < LEAST_WEIGHT_OF_PASSAGE ||
      origin.page.taken.some((span) => contains(span, excerptOf(origin)))
    )
      continue;
    // A page that is a source takes nothing in, so that no two include each other.
    const others = runs.filter(
      (one) =>
        one.page !== origin.page &&
        !sources.has(one.page) &&
        isFree(one.page, excerptOf(one)) &&
        withRootLinks(one) === withRootLinks(origin),
    );
    if (others.length === 0) continue;
    const { path, text } = origin.page.source;
    const anchor = isWhole(origin)
      ? ""
      : `#${outlineOf(text).find(({ end }) => end > excerptOf(origin).start)?.slug ?? ""}`;
    for (const other of others) other.page.taken.push(excerptOf(other));
    sources.add(origin.page);
    const tagged = others.map((other) => ({
      ...excerptOf(other),
      args: [wayTo(path, other.page.source.path) + anchor],
    }));
    copies.push({ kind: "file", name: "file", origin: path + anchor, places: tagged });
  }
  return copies;
}

/** The page, and each of its sections. */
function partsOf(page: Page): Run[] {
  const starts = page.pieces.flatMap(({ level }, at) => (level > 0 ? at : []));
  const sections = starts.map((from) => ({ page, from, to: sectionEnd(page, from) }));
  return page.pieces.length > 0 ? [{ page, from: 0, to: page.pieces.length }, ...sections] : [];
}

function sectionEnd({ pieces }: Page, from: number): number {
  const level = pieces[from]?.level ?? 0;
  let to = from + 1;
  while (to < pieces.length && !((pieces[to]?.level ?? 0) > 0 && (pieces[to]?.level ?? 0) <= level))
    to++;
  return to;
}

const withRootLinks = (run: Run): string =>
  rebaseLinks(textIn(excerptOf(run)), run.page.source.path, "");
const isWhole = ({ page, from, to }: Run): boolean => from === 0 && to === page.pieces.length;
const depthOf = ({ page }: Run): number => page.source.path.split("/").length;

/** Undefined where no place has a better claim than the others. The text then becomes a provider. */
function originAmong(runs: readonly Run[]): Run | undefined {
  const [whole] = runs.filter(isWhole).sort((a, b) => depthOf(a) - depthOf(b));
  if (whole || runs.length > MOST_ALIKE) return whole;
  const sections = runs.filter(
    ({ page, from, to }) => (page.pieces[from]?.level ?? 0) > 0 && sectionEnd(page, from) === to,
  );
  const inGuides = sections.filter(({ page }) => !/^readme\./i.test(nameOf(page.source.path)));
  const differInLinks = new Set(runs.map((run) => textIn(excerptOf(run)))).size > 1;
  if (sections.length === 1 || inGuides.length === 1 || differInLinks)
    return inGuides[0] ?? sections[0];
  return undefined;
}
