import type { RenderContext } from "../../core/block.js";
import { fitOptions, withBody, type TocPage } from "../../generators/toc/inferred-options.js";
import { tocList } from "../../generators/toc/list.js";
import { bulletCycle, findEntries, indentUnder } from "../../generators/toc/stored-list.js";
import { isBlank } from "../../text/lines.js";
import { slice, type Span } from "../../text/source.js";
import { entriesOf, headingsFrom, type Options } from "./entries.js";
import { findTags } from "./tags.js";

export interface Request {
  readonly options: Options;
  readonly mdx: boolean;
  /** Whether a command names the document. The levels that it leaves out are then the defaults. */
  readonly isNamed: boolean;
}

const USUAL_BULLETS = ["-", "*", "+"];
const GAP = "\n\n";

export async function renderToc(context: RenderContext, request: Request): Promise<string> {
  const stored = context.body();
  const { text, body } = await context.document();
  const page = readPage(text, body, request);
  const { options, style } = await fitOptions(context, page, optionsToTry(request), (former) => {
    const [opening, closing] = findTags(former, request.mdx).pairs[0] ?? [];
    const span = opening && closing && { start: opening.end, end: closing.start };
    return Promise.resolve(span && readPage(former, span, request));
  });

  const entries = page.entries(options);
  const given = [options.bullets ?? []].flat();
  const bullets = given.length > 0 ? given : bulletCycle(style, USUAL_BULLETS);
  const indent = options.indent ?? style.indent ?? indentUnder(style, 2);
  const list = tocList(entries, { bullets, indent, stored: () => stored });
  const rest = entries.length > 0 ? stored.slice(page.old.at(-1)?.end ?? stored.length) : "";
  return GAP + list + (options.append ?? appendedIn(rest)) + GAP;
}

function appendedIn(afterList: string): string {
  if (isBlank(afterList)) return "";
  return afterList.endsWith(GAP) ? afterList.slice(0, -GAP.length) : afterList.trimEnd();
}

function readPage(
  text: string,
  body: Span,
  { options, mdx }: Request,
): TocPage<Options> & { text: string } {
  // The closing tag will stand on a line of its own, which decides how the text after it is read.
  const emptied = withBody(text, body, `${GAP}<!---->`);
  const headings = headingsFrom(emptied.text, emptied.body.end, mdx);
  const old = slice(text, body);
  const appended = options.append && old.endsWith(options.append + GAP) ? options.append + GAP : "";
  return {
    text,
    old: findEntries(old.slice(0, old.length - appended.length), [options.bullets ?? []].flat()),
    entries: (tried) => entriesOf(headings, tried),
  };
}

/** The defaults first, and then the deepest levels, which leave out the least. */
function optionsToTry({ options, isNamed }: Request): [Options, ...Options[]] {
  if (isNamed) return [options];
  const others = [true, false].flatMap((stripHeadingTags) =>
    [true, false].flatMap((firsth1) =>
      [6, 5, 4, 3, 2, 1].map((maxdepth) => ({ stripHeadingTags, firsth1, maxdepth, ...options })),
    ),
  );
  return [options, ...others];
}
