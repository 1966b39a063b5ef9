// The text and the slug of each entry in a contents list, from version 2.3.
import GithubSlugger from "github-slugger";
import type { TocEntry } from "../../../generators/toc/list.js";
import type { Profile } from "../profiles.js";
import type { TocHeading } from "./headings.js";

export type Linked = TocHeading & Omit<TocEntry, "depth">;

const IMAGE = /!\[[^[\]]*\]\([^()]*\)/g;
const LINK = /\[([^[\]]*)\]\([^()]*\)/g;
const MARKUP = /`|\*\S|(?<!\w)_\S|\]\(|<[a-z/]/i;
const PUNCTUATION =
  /%[\da-f]{2}|[!-,./:-@[\]^`{-~¥–—。？！，、；：“”【】（）〔〕［］﹃﹄‘’﹁﹂…－～《》〈〉「」]/gi;
const EMOJI = /[\p{Extended_Pictographic}\p{RI}\p{Cs}]|\p{Emoji_Modifier}|\u200D|\uFE0F/gu;

export function link(headings: readonly TocHeading[], { tocLinks }: Profile): Linked[] {
  return tocLinks === "classic" ? classicLinks(headings) : modernLinks(headings);
}

function modernLinks(headings: readonly TocHeading[]): Linked[] {
  const slugger = new GithubSlugger();
  return headings.map((heading) => {
    const ascii = heading.text.replace(/[^\0-\x7F]|[`{|}~]/g, "").trim();
    return { ...heading, label: heading.text, slug: slugger.slug(ascii) };
  });
}

function classicLinks(headings: readonly TocHeading[]): Linked[] {
  const counts = new Map<string, number>();
  return headings.map((heading) => {
    const label = labelOf(heading);
    const stem = slugStem(label);
    const repeats = counts.get(stem) ?? 0;
    counts.set(stem, repeats + 1);
    const slug = encodeURI((repeats > 0 ? `${stem}-${repeats}` : stem).replace(EMOJI, ""));
    return { ...heading, label, slug };
  });
}

function labelOf({ text, style }: TocHeading): string {
  if (style === "html") return text.replace(/<[^<>]*>/g, "").trim();
  if (style === "atx" && !MARKUP.test(text)) {
    return text.replace("#", "&#035;").replace("[", "&#91;").replace("]", "&#93;");
  }
  return text.replace(IMAGE, "*").replace(LINK, "$1");
}

function slugStem(label: string): string {
  return label
    .replace(/[A-Z]+/g, (letters) => letters.toLowerCase())
    .replace(/&#(\d+);/g, (_entity, code: string) => String.fromCharCode(Number(code)))
    .replaceAll(" ", "-")
    .replace(PUNCTUATION, "");
}
