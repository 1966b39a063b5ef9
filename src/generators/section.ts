import type { RenderContext } from "../core/block.js";
import { Problem } from "../core/diagnostic.js";
import { findFrontMatter } from "../markdown/front-matter.js";
import { findHeadings, sectionOf, type Heading } from "../markdown/headings.js";
import { forRecentTexts } from "../text/memo.js";
import { didYouMean } from "../text/nearest.js";
import { placeAt, slice, sourceFromText, type Source, type Span } from "../text/source.js";

export function withoutFrontMatter(text: string): string {
  return text.slice(findFrontMatter(text)?.end ?? 0);
}

interface Outline {
  readonly bySlug: ReadonlyMap<string, Heading>;
  readonly outer: readonly Heading[];
  readonly source: Source;
}

let outlineOf: ((text: string) => Outline) | undefined;

/** A heading and what stands under it, chosen by its anchor on GitHub. */
export async function readSection(
  context: RenderContext,
  path: string,
  slug: string,
): Promise<string> {
  const { linkHeadings } = await import("../markdown/heading-links.js");
  const outline = (outlineOf ??= forRecentTexts((text) => {
    const headings = linkHeadings(findHeadings(text));
    const bySlug = new Map(headings.map((heading) => [heading.slug, heading]));
    return {
      bySlug,
      outer: headings.filter(({ nested }) => !nested),
      source: sourceFromText("", text),
    };
  }));
  const narrow = (text: string): Span | undefined => {
    const { bySlug, outer } = outline(text);
    const heading = bySlug.get(slug.toLowerCase());
    return heading && sectionOf(heading, outer, text);
  };
  const text = await context.read(path, { narrow });
  const section = narrow(text);
  if (!section) {
    throw new Problem({
      code: "missing-section",
      message: `${path} has no heading with the anchor "${slug}"`,
      remedy: `${didYouMean(slug, outline(text).bySlug.keys())}Use the heading's anchor on GitHub.`,
    });
  }
  context.comesFrom({ ...placeAt(outline(text).source, section.start), path });
  return slice(text, section);
}
