import type { RenderContext, Rendered } from "../../core/block.js";
import { findFrontMatter } from "../../formats/markdown/front-matter.js";
import { fitOptions, withBody, type TocPage } from "../../generators/toc/inferred-options.js";
import { tocList } from "../../generators/toc/list.js";
import { bulletCycle, indentUnder, type OldEntry } from "../../generators/toc/stored-list.js";
import { slice, type Span } from "../../text/source.js";
import { entriesOf, siteOf, usualIndent, type Listing } from "./entries.js";
import { bulletsOf, frameOf, isSameFrame, splitBody, type Frame } from "./frame.js";
import { readHeadings } from "./headings.js";
import type { Options } from "./options.js";
import { profilesOf } from "./profiles.js";
import { findPair } from "./tags.js";

export interface Request {
  readonly options: Options;
  readonly version: string | number | undefined;
  readonly mdx: boolean;
  /** Whether a command names the document. The levels that it leaves out are then the defaults. */
  readonly isNamed: boolean;
}

const FEW_PEERS = 5;

interface Page extends TocPage<Listing> {
  readonly text: string;
  readonly frame: Frame;
}

export async function renderToc(context: RenderContext, request: Request): Promise<Rendered> {
  const { options, mdx } = request;
  const stored = context.body();
  const { text, body: span } = await context.document();
  const page = await readPage(text, span, request);
  const profiles = profilesOf(request.version);
  const site =
    options.site ??
    siteOf(page.old.length > 0 ? page.old : await otherEntries(context, request), profiles);
  const defaults = { ...options, site, profile: profiles[0] };
  const others = levelsToTry(request).flatMap((levels) =>
    profiles
      .filter((profile) => profile.hasMinlevel || levels.minlevel === options.minlevel)
      .map((profile) => ({ ...levels, site, profile })),
  );
  const { options: listing, style } = await fitOptions<Listing>(
    context,
    page,
    [defaults, ...others],
    async (former) => {
      const pair = findPair(former, mdx);
      return pair && readPage(former, pair.body, request);
    },
  );

  const entries = page.entries(listing);
  if (entries.length === 0 && listing.profile.withNoHeadings === "keeps") return { body: stored };
  if (entries.length < (options.mintocitems ?? 1) || isTooShort(text, span, options))
    return { body: "\n" };

  const width = options.tocItemsIndentationWidth;
  const indent =
    width === undefined
      ? (style.indent ?? indentUnder(style, usualIndent(site)))
      : " ".repeat(width);
  const given = bulletsOf(options);
  const bullets = given.length > 0 ? given : bulletCycle(style, ["-"]);
  const layout = { bullets, indent, stored: () => stored };
  return {
    body: page.frame.above + tocList(entries, layout) + page.frame.below,
    // With the version unknown, the list of either is right.
    accepts(body) {
      const old = splitBody(body, options);
      const isListed = profiles.some(
        (profile) => old.list === tocList(page.entries({ ...listing, profile }), layout),
      );
      return isListed && old.list !== "" && isSameFrame(old, page.frame);
    },
  };
}

/** Those of the project's other lists, which show the site for one that is still empty. */
async function otherEntries(
  context: RenderContext,
  { mdx, options }: Request,
): Promise<OldEntry[]> {
  return (await context.hints.peers()).slice(0, FEW_PEERS).flatMap(({ text }) => {
    const pair = findPair(text, mdx);
    return pair ? splitBody(slice(text, pair.body), options).entries : [];
  });
}

async function readPage(text: string, span: Span, { options, mdx }: Request): Promise<Page> {
  const body = splitBody(slice(text, span), options);
  const frame = frameOf(body, options);
  // With `--all`, a title that is a heading is listed, so the headings are read with it in place.
  const framed = withBody(text, span, frame.above + frame.below);
  const headings = await readHeadings(framed.text, mdx);
  return {
    text,
    frame,
    old: body.entries,
    entries: (listing) => entriesOf(headings, framed.body.end, listing),
  };
}

/** The defaults first, and then the deepest levels, which leave out the least. */
function levelsToTry({ options, isNamed }: Request): Options[] {
  const open = <T>(given: T | undefined, others: readonly T[]): (T | undefined)[] =>
    given === undefined && !isNamed ? [undefined, ...others] : [given];
  return open(options.all, [true]).flatMap((all) =>
    open(options.minlevel, [2]).flatMap((minlevel) =>
      open(options.maxlevel, [6, 5, 4, 3, 2, 1]).map((maxlevel) => ({ all, minlevel, maxlevel })),
    ),
  );
}

/** Front matter and the block do not count, nor does the line after it. */
function isTooShort(text: string, body: Span, { documentLinesMin }: Options): boolean {
  if (!documentLinesMin) return false;
  const above = text.slice(findFrontMatter(text)?.end ?? 0, body.start).trimStart();
  const tag = above.lastIndexOf(" START doctoc ");
  return (
    (above.slice(0, tag) + text.slice(body.end).trimEnd()).split("\n").length - 2 < documentLinesMin
  );
}
