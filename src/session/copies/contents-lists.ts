import { outlineOf } from "../../formats/markdown/outline.js";
import { textIn, type Copy } from "./copy.js";
import { isFree, type Page } from "./pages.js";

const ENTRY = /^[ \t]*[-*+] +\[.+\]\(#([^()\s]+)\)[ \t]*$/;
const FEWEST_ENTRIES = 3;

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
    const levels = outlineOf(page.source.text).flatMap(({ slug, level }) =>
      anchors.includes(slug) ? level : [],
    );
    if (levels.length < anchors.length) return [];
    const range = `${Math.min(...levels)}-${Math.max(...levels)}`;
    return [
      { kind: "toc", name: "toc", places: [{ ...piece, args: range === "2-3" ? [] : [range] }] },
    ];
  });
}
