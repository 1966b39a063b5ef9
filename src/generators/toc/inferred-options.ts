// Options such as the deepest level do not show in a list. They are found by trying each.
import type { RenderContext } from "../../core/block.js";
import { once } from "../../text/memo.js";
import { isInTestFolder } from "../../text/paths.js";
import type { Span } from "../../text/source.js";
import type { TocEntry } from "./list.js";
import { haveSameLinks, styleOf, type ListStyle, type OldEntry } from "./stored-list.js";

/** One version of a document with a table of contents. */
export interface TocPage<Options> {
  readonly old: readonly OldEntry[];
  /** The entries that its headings give. */
  entries(options: Options): readonly TocEntry[];
}

export interface Fit<Options> {
  readonly options: Options;
  readonly style: ListStyle;
}

const MOST_PEERS = 40;

/** Reads a version of the document. Undefined if it has no such block. */
export type ReadPage<Options> = (text: string) => Promise<TocPage<Options> | undefined>;

/**
 * The first of the `candidates` that gives HEAD's list from HEAD's headings. Failing that, the
 * first that gives the present list, or else the very first. What the page's own list leaves open,
 * the project's other lists decide.
 */
export async function fitOptions<Options>(
  context: RenderContext,
  page: TocPage<Options> & { readonly text: string },
  candidates: readonly [Options, ...Options[]],
  read: ReadPage<Options>,
): Promise<Fit<Options>> {
  const [defaults] = candidates;
  const explains = (one: TocPage<Options>, options: Options): boolean =>
    haveSameLinks(one.old, one.entries(options));
  const fitsOf = (one: TocPage<Options> | undefined): Options[] =>
    one?.old.length ? candidates.filter((options) => explains(one, options)) : [];

  const text = await context.hints.committed();
  const former = text === undefined || text === page.text ? undefined : await read(text);
  const isUntouched = !!former && (page.old.length === 0 || isSameList(former.old, page.old));
  // A list that was made anew with the defaults has given up HEAD's options.
  const isMadeAnew = !isUntouched && page.old.length > 0 && explains(page, defaults);
  const known = isMadeAnew ? [] : [fitsOf(former), fitsOf(page)].find(({ length }) => length > 0);
  const open = known ?? (page.old.length === 0 ? candidates : []);
  const [first = defaults] = open;
  const peers = once(async () => {
    const sources = (await context.hints.peers()).filter(({ path }) => !isInTestFolder(path));
    const pages = await Promise.all(sources.slice(0, MOST_PEERS).map((one) => read(one.text)));
    return pages.filter((one) => one !== undefined).filter((one) => fitsOf(one).length > 0);
  });
  // A list that stands as the first options would write it has nothing to ask.
  const entries = page.entries(first);
  const isAmbiguous =
    !explains(page, first) && open.some((other) => !haveSameLinks(entries, page.entries(other)));
  const others = isAmbiguous ? await peers() : [];
  const options = open.find((one) => others.every((other) => explains(other, one))) ?? first;

  const styleIn = (one: TocPage<Options>, fit: Options | undefined): ListStyle =>
    styleOf(one.old, fit && explains(one, fit) ? one.entries(fit) : undefined);
  const style = styleIn(isUntouched ? former : page, options);
  const showsAll = page.entries(options).every(({ depth }) => style.bullets[depth] !== undefined);
  if (showsAll || explains(page, options)) return { options, style };
  const styles = (await peers()).map((one) => styleIn(one, fitsOf(one)[0]));
  return { options, style: completed(style, styles) };
}

/** With what a style does not show, from the others that agree with it and with each other. */
function completed(own: ListStyle, others: readonly ListStyle[]): ListStyle {
  const isLike = ({ indent, bullets }: ListStyle): boolean =>
    (own.indent ?? indent) === (indent ?? own.indent) &&
    bullets.every((bullet, depth) => (own.bullets[depth] ?? bullet) === bullet);
  const alike = others.filter(isLike);
  const agreed = (pick: (style: ListStyle) => string | undefined): string | undefined => {
    const [only, another] = new Set(alike.flatMap((style) => pick(style) ?? []));
    return pick(own) ?? (another === undefined ? only : undefined);
  };
  const depths = Math.max(...[own, ...alike].map(({ bullets }) => bullets.length));
  return {
    indent: agreed(({ indent }) => indent),
    bullets: Array.from({ length: depths }, (_, depth) => agreed(({ bullets }) => bullets[depth])),
  };
}

function isSameList(a: readonly OldEntry[], b: readonly OldEntry[]): boolean {
  return (
    haveSameLinks(a, b) &&
    a.every(({ indent, bullet }, at) => b[at]?.indent === indent && b[at].bullet === bullet)
  );
}

/** The text with another body, and where that body is. */
export function withBody(
  text: string,
  { start, end }: Span,
  body: string,
): { text: string; body: Span } {
  return {
    text: text.slice(0, start) + body + text.slice(end),
    body: { start, end: start + body.length },
  };
}
