import { isMdx } from "../formats/markdown/comments.js";
import { outlineOf } from "../formats/markdown/outline.js";
import { textIn, type Copy } from "./copy.js";
import { isFree, type Page } from "./pages.js";

const ENTRY = /^[ \t]*[-*+] +\[.+\]\(#([^()\s]+)\)[ \t]*$/;
const FEWEST_ENTRIES = 3;
/** A list that leaves out more headings is that of one section. */
const MOST_OMITTED = 3;

/** Lists of links to the page's own headings. A render has to show whether each is exact. */
export function findContentsLists(page: Page): Copy[] {
  return page.pieces.flatMap((piece): Copy[] => {
    if (!/[-*+ \t]/.test(page.source.text.charAt(piece.start))) return [];
    const anchors = textIn(piece)
      .split("\n")
      .map((line) => ENTRY.exec(line)?.[1]);
    if (anchors.length < FEWEST_ENTRIES || anchors.includes(undefined) || !isFree(page, piece))
      return [];
    page.taken.push(piece);
    const { text } = page.source;
    const outline = outlineOf(text, { mdx: isMdx(page.source) });
    const levels = outline.flatMap(({ slug, level }) => (anchors.includes(slug) ? level : []));
    if (levels.length < anchors.length) return [];
    const [from, to] = [Math.min(...levels), Math.max(...levels)];
    // Most lists stand under a heading of their own, which they do not name.
    const above = outline.filter(
      (one) =>
        one.end < piece.start &&
        one.level >= from &&
        one.level <= to &&
        one.style === "atx" &&
        !anchors.includes(one.slug) &&
        !one.text.includes("<!--") &&
        isFree(page, one),
    );
    if (above.length > MOST_OMITTED) return [];
    page.taken.push(...above);
    const args = from === 2 && to === 3 ? [] : [`${from}-${to}`];
    return [{ kind: "toc", name: "toc", places: [{ ...piece, args, omitted: above }] }];
  });
}
