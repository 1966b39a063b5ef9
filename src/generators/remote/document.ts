import type { RenderContext } from "../../core/block.js";
import { Problem } from "../../core/diagnostic.js";
import { findDestinations } from "../../formats/markdown/destinations.js";
import { decodeAnchor, standingAlone } from "../../formats/markdown/excerpts.js";
import { withoutFrontMatter } from "../../formats/markdown/front-matter.js";
import { sectionOf } from "../../formats/markdown/headings.js";
import { outlineOf } from "../../formats/markdown/outline.js";
import { linesOf } from "../../text/line-ranges.js";
import { trimEdges } from "../../text/lines.js";
import { didYouMean } from "../../text/nearest.js";
import { isMarkdown } from "../../text/paths.js";
import { slice, splice } from "../../text/source.js";
import { parseRange } from "../code.js";
import type { Generated } from "../generated.js";
import { regionsOf } from "../regions.js";
import { fetchText, rawUrl } from "./text.js";

// A fetched text, as it has to read in the page that includes it.

/** The address may end in a range of lines, a heading's anchor or a region's name. */
export async function readRemoteDocument(
  context: RenderContext,
  address: string,
): Promise<Generated | undefined> {
  const whole = await fetchText(context, address);
  if (whole === undefined) return undefined;
  const url = new URL(address);
  const fragment = url.hash.slice(1);
  const isPage = isMarkdown(url.pathname);
  const asFetched = trimEdges(whole);
  const part =
    fragment === ""
      ? isPage
        ? withoutFrontMatter(whole)
        : whole
      : partOf(whole, fragment, url.pathname);
  if (part !== undefined)
    return {
      text: trimEdges(isPage ? withAbsoluteLinks(part, url) : part),
      alsoInSync: [asFetched],
    };
  // A fragment once meant nothing, so a body that holds all of the text goes on doing so.
  if (asFetched.split("\n").every((line) => context.body().includes(line.trim())))
    return { text: asFetched };
  const names = [...outlineOf(whole).map(({ slug }) => slug), ...regionsOf(whole).keys()];
  throw new Problem({
    code: "missing-section",
    message: `the fetched text has no heading, region or lines "${fragment}"`,
    remedy: `${didYouMean(fragment, names)}Correct what follows the #, or remove it.`,
  });
}

function partOf(text: string, fragment: string, path: string): string | undefined {
  const outline = outlineOf(text);
  const heading = outline.find(({ slug }) => slug.normalize() === decodeAnchor(fragment));
  if (heading)
    return standingAlone(
      { path, text, outline },
      sectionOf(
        heading,
        outline.filter(({ nested }) => !nested),
        text,
      ),
    );
  const range = parseRange(fragment);
  if (!range) return regionsOf(text).get(fragment.replaceAll("%20", " "));
  return (
    linesOf(text)
      .slice(range.first - 1, range.last)
      .join("\n") || undefined
  );
}

function withAbsoluteLinks(text: string, base: URL): string {
  const edits = findDestinations(text).flatMap((span) => {
    const written = slice(text, span);
    if (/^(?:[a-z][a-z\d+.-]*:|[#{$])/i.test(written) || !URL.canParse(written, base.href))
      return [];
    const { href } = new URL(written, base);
    // On GitHub, the address of a file is that of a page round it, which is no image.
    const isImage = /\.(?:png|jpe?g|gif|svg|webp|avif)(?:[?#]|$)/i.test(href);
    return { ...span, text: isImage ? rawUrl(href) : href };
  });
  return splice(text, edits);
}
