import { isMdx } from "../formats/markdown/comments.js";
import { rebaseLinks } from "../formats/markdown/links.js";
import { outlineOf } from "../formats/markdown/outline.js";
import { HASH_RANGE } from "../generators/code.js";
import { nameOf } from "../text/paths.js";
import { contains, placeAt, type Span } from "../text/source.js";
import { LEAST_WEIGHT_OF_PASSAGE, textIn, wayTo, weightOf, type Copy } from "./copy.js";
import { excerptOf, isFree, mayBeBlock, Repeats, type Page, type Run } from "./pages.js";

// Passages that are another document, or one of its sections.

/** A section that more pages have belongs to none of them. */
const MOST_ALIKE = 8;

/** A range that ends here keeps running to the end of its file. */
const PAST_THE_END = 99_999;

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
    const places = runs
      .filter(
        (one) =>
          one.page !== origin.page &&
          !sources.has(one.page) &&
          withRootLinks(one) === withRootLinks(origin),
      )
      .flatMap((one) => inclusionOf(origin, one) ?? []);
    if (places.length === 0) continue;
    for (const { run: other } of places) other.page.taken.push(excerptOf(other));
    sources.add(origin.page);
    if (!isWhole(origin)) origin.page.taken.push(...boundsOf(origin));
    const { path } = origin.page.source;
    copies.push({
      kind: "file",
      name: "file",
      origin: path + (isWhole(origin) ? "" : anchorOf(origin)),
      originPath: path,
      places: places.map(({ run: other, fragment }) => ({
        ...excerptOf(other),
        args: [wayTo(path, other.page.source.path) + fragment],
      })),
    });
  }
  return copies;
}

/** What of `copy` a block can hold, and how its tag names that part of `origin`. */
function inclusionOf(origin: Run, copy: Run): { run: Run; fragment: string } | undefined {
  const { page } = copy;
  if (!isWhole(origin))
    return mayBeBlock(page, excerptOf(copy)) && !isFragment(origin, copy)
      ? { run: copy, fragment: anchorOf(origin) }
      : undefined;

  // The copy's title stays above the tag.
  const from = page.pieces.findIndex(({ start }, at) => at >= copy.from && start >= page.leadEnd);
  const run = { ...copy, from };
  const isWorthIt =
    from >= 0 && from < copy.to && weightOf(textIn(excerptOf(run))) >= LEAST_WEIGHT_OF_PASSAGE;
  if (!isWorthIt || !mayBeBlock(page, excerptOf(run))) return undefined;
  if (from === copy.from) return { run, fragment: "" };
  const { source, start } = excerptOf({ ...origin, from: from - copy.from });
  return {
    run,
    fragment: HASH_RANGE.spell({ first: placeAt(source, start).line, last: PAST_THE_END }),
  };
}

/** The headings at the ends of a section. A block that held one would leave a lone tag in the section. */
function boundsOf({ page: { pieces }, from, to }: Run): Span[] {
  return [pieces[from] ?? [], pieces[to] ?? []].flat();
}

function anchorOf(section: Run): string {
  const { source, start } = excerptOf(section);
  return `#${outlineOf(source.text, { mdx: isMdx(source) }).find(({ end }) => end > start)?.slug ?? ""}`;
}

/** Whether two pages share much more than this section. One passage is then better than many includes. */
function isFragment(origin: Run, copy: Run): boolean {
  let weight = 0;
  for (const step of [1, -1]) {
    for (
      let at = step > 0 ? copy.to : copy.from - 1;
      weight < LEAST_WEIGHT_OF_PASSAGE;
      at += step
    ) {
      const [own, other] = [copy.page.pieces[at], origin.page.pieces[at - copy.from + origin.from]];
      if (!own || !other || textIn(own) !== textIn(other)) break;
      if (!isFree(copy.page, own) || !isFree(origin.page, other)) break;
      weight += weightOf(textIn(own));
    }
  }
  return weight >= LEAST_WEIGHT_OF_PASSAGE && textIn(excerptOf(copy)) === textIn(excerptOf(origin));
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
