import type { RenderContext } from "../core/block.js";
import { Problem } from "../core/diagnostic.js";
import { findFrontMatter } from "../markdown/front-matter.js";
import { findHeadings, sectionOf } from "../markdown/headings.js";
import { didYouMean } from "../text/nearest.js";
import { placeAt, slice, sourceFromText, type Span } from "../text/source.js";

export function withoutFrontMatter(text: string): string {
  return text.slice(findFrontMatter(text)?.end ?? 0);
}

/** A heading and what stands under it, chosen by its anchor on GitHub. */
export async function readSection(
  context: RenderContext,
  path: string,
  slug: string,
): Promise<string> {
  const { linkHeadings } = await import("../markdown/heading-links.js");
  let slugs: string[] = [];
  const narrow = (text: string): Span | undefined => {
    const headings = linkHeadings(findHeadings(text));
    slugs = headings.map((heading) => heading.slug);
    const heading = headings[slugs.indexOf(slug.toLowerCase())];
    const outer = headings.filter(({ nested }) => !nested);
    return heading && sectionOf(heading, outer, text);
  };
  const text = await context.read(path, { narrow });
  const section = narrow(text);
  if (!section) {
    throw new Problem({
      code: "missing-section",
      message: `${path} has no heading with the anchor "${slug}"`,
      remedy: `${didYouMean(slug, slugs)}Use the heading's anchor on GitHub.`,
    });
  }
  context.comesFrom(placeAt(sourceFromText(path, text), section.start));
  return slice(text, section);
}
