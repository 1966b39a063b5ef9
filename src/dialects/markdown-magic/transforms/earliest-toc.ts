// TOC in versions 2.0 to 2.2, which leave the work to the package markdown-toc.
import { findHeadings } from "../../../formats/markdown/headings.js";
import { tocList, type TocEntry } from "../../../generators/toc/list.js";
import type { Call, Output } from "../call.js";
import { textOption } from "../options.js";
import { CONTENTS_LABEL, folded } from "./folding.js";

const OPENING_LINK = /^\[([^\]]+)\]\(/;
const HTML_TAG = /<[^<>]+>/g;
const PUNCTUATION =
  /[!"$&-,./:-@[-^`{-~。？！，、；：“”【】（）〔〕［］﹃﹄‘’﹁﹂—…－～《》〈〉「」]/g;
/** The letters that are not a plain one with an accent, each with what stands for it. */
const SPELLINGS = new Map(
  "ßss æae ðd øo þth đd ħh ıi ĳij ĸq ŀl łl ŉn ŋn œoe ŧt"
    .split(" ")
    .map((pair) => [pair.charAt(0), pair.slice(1)]),
);

export async function earliestToc({ context, options, profile }: Call): Promise<Output> {
  const headings = findHeadings((await context.document("empty")).text);
  // The first heading is taken for the title, whatever its level.
  const skipped = options.firsth1 ? 0 : 1;
  const topLevel = headings.reduce((top, { level }) => Math.min(top, level), Infinity) + skipped;
  const excluded = textOption(options, "excludeText") ?? CONTENTS_LABEL;

  const counts = new Map<string, number>();
  const entries = headings
    .map(({ text, level }): TocEntry => {
      const title = OPENING_LINK.exec(text)?.[1] ?? text;
      const repeats = counts.get(title) ?? 0;
      counts.set(title, repeats + 1);
      return {
        label: title
          .replace(HTML_TAG, "")
          .replace(/[ \t]+/g, " ")
          .trim(),
        slug: slugOf(title) + (repeats > 0 ? `-${repeats}` : ""),
        depth: Math.max(0, level - topLevel),
      };
    })
    .slice(skipped)
    .filter(({ label, slug }) => !label.includes(excluded) && !slug.includes(excluded));
  if (entries.length === 0) return "";

  const list = tocList(entries, { bullets: profile.tocBullets, stored: () => context.body() });
  return options.collapse
    ? folded(list, textOption(options, "collapseText") ?? CONTENTS_LABEL)
    : list;
}

function slugOf(title: string): string {
  const plain = title
    .toLowerCase()
    .replaceAll(" ", "-")
    .replaceAll("\t", "--")
    .replace(HTML_TAG, "")
    .replace(PUNCTUATION, "")
    .replace(/\p{Cs}/gu, "")
    .replace(/[À-ž]/g, (letter) => SPELLINGS.get(letter) ?? letter.normalize("NFD").charAt(0));
  return encodeURIComponent(plain);
}
