// A section of another document, as it has to read in the page that includes it.
import type { RenderContext } from "../core/block.js";
import { Problem } from "../core/diagnostic.js";
import { apartFrom, decodeAnchor, standingAlone, worksIn } from "../formats/markdown/excerpts.js";
import { linkHeadings } from "../formats/markdown/heading-links.js";
import { findHeadings, sectionOf, textUnder } from "../formats/markdown/headings.js";
import { rebaseLinks } from "../formats/markdown/links.js";
import { outlineOf } from "../formats/markdown/outline.js";
import { trimEdges } from "../text/lines.js";
import { forRecentTexts } from "../text/memo.js";
import { didYouMean } from "../text/nearest.js";
import { extensionOf, isMarkdown } from "../text/paths.js";
import { placeAt, slice, sourceFromText, type Span } from "../text/source.js";
import type { Generated } from "./generated.js";
import { regionsOf } from "./regions.js";
import { cachedParts, followRename } from "./renamed-parts.js";
import { chooseReading, type Reading } from "./targets.js";

const outlines = {
  markdown: forRecentTexts((text) => outlineOf(text)),
  mdx: forRecentTexts((text) => outlineOf(text, { mdx: true })),
  former: forRecentTexts((text) => linkHeadings(findHeadings(text))),
};

const sectionParts = cachedParts(({ path, text }) => {
  const headings = outlines[extensionOf(path) === "mdx" ? "mdx" : "markdown"](text);
  return new Map(headings.map((one) => [one.slug.normalize(), textUnder(one, headings, text)]));
});

/**
 * A heading and what stands under it, chosen by its anchor on GitHub. `page` is the stored text
 * of the file that includes it. `otherwise` may give another part, where no heading has the anchor.
 */
export async function readSection(
  context: RenderContext,
  path: string,
  anchor: string,
  page: string,
  otherwise: (text: string) => Promise<string> | undefined,
): Promise<Generated> {
  const outline = outlines[extensionOf(path) === "mdx" ? "mdx" : "markdown"];
  const wanted = decodeAnchor(anchor);
  const find = (text: string, reading: Reading): Span | undefined => {
    const headings = (reading === "present" ? outline : outlines.former)(text);
    const heading = headings.find(({ slug }) => slug.normalize() === wanted);
    const outer = headings.filter(({ nested }) => !nested);
    return heading && sectionOf(heading, outer, text);
  };
  const narrow = (text: string): Span | undefined => {
    const found = [find(text, "present") ?? [], find(text, "former") ?? []].flat();
    const [starts, ends] = [found.map(({ start }) => start), found.map(({ end }) => end)];
    return found.length > 0 ? { start: Math.min(...starts), end: Math.max(...ends) } : undefined;
  };

  const text = await context.read(path, { narrow });
  const former = find(text, "former");
  const reading =
    former?.start === find(text, "present")?.start
      ? "present"
      : await chooseReading(context, path, text, (file, one) => {
          const span = find(file, one);
          return span && slice(file, span);
        });
  const section = find(text, reading);
  if (!section) {
    const other = await otherwise(text);
    if (other !== undefined)
      return { text: trimEdges(isMarkdown(path) ? rebaseLinks(other, path, context.path) : other) };
    const anchors = [...outline(text).map(({ slug }) => slug), ...regionsOf(text).keys()];
    throw new Problem({
      code: "missing-section",
      message: `${path} has no heading with the anchor "${wanted}"`,
      remedy: `${didYouMean(wanted, anchors)}Use the heading's anchor on GitHub, or the name of a region.`,
    });
  }
  followRename(context, {
    path,
    text,
    name: wanted,
    written: `#${anchor}`,
    partsOf: sectionParts,
  });
  context.comesFrom(placeAt(sourceFromText(path, text), section.start), (file) =>
    apartFrom(file, find(file, reading) ?? { start: 0, end: 0 }),
  );

  const moved = (markdown: string): string =>
    trimEdges(isMarkdown(path) ? rebaseLinks(markdown, path, context.path) : markdown);
  const bare = former?.start === section.start ? slice(text, former) : undefined;
  const whole =
    path === context.path
      ? slice(text, section)
      : standingAlone({ path, text, outline: outline(text) }, section);
  const isFine =
    bare !== undefined && (whole === slice(text, section) || worksIn(page, bare, text));
  return { text: moved(whole), alsoInSync: isFine ? [moved(bare)] : [] };
}
