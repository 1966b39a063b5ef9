// Options such as the deepest level do not show in a list. They are found by trying each.
import type { RenderContext } from "../core/block.js";
import type { Span } from "../text/source.js";
import { haveSameLinks, styleOf, type ListStyle, type OldEntry } from "./old-toc.js";
import type { TocEntry } from "./toc.js";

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

/** Reads a version of the document. Undefined if it has no such block. */
export type ReadPage<Options> = (text: string) => Promise<TocPage<Options> | undefined>;

/**
 * The first of the `candidates` that gives HEAD's list from HEAD's headings. Failing that, the
 * first that gives the present list, or else the very first.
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
  const fitOf = (one: TocPage<Options> | undefined): Options | undefined =>
    one?.old.length ? candidates.find((options) => explains(one, options)) : undefined;

  const text = await context.committed();
  const former = text === undefined || text === page.text ? undefined : await read(text);
  const isUntouched = !!former && (page.old.length === 0 || isSameList(former.old, page.old));
  // A list that was made anew with the defaults has given up HEAD's options.
  const isMadeAnew = !isUntouched && page.old.length > 0 && explains(page, defaults);
  const options = isMadeAnew ? defaults : (fitOf(former) ?? fitOf(page) ?? defaults);

  const model = isUntouched ? former : page;
  const meant = explains(model, options) ? model.entries(options) : undefined;
  return { options, style: styleOf(model.old, meant) };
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
