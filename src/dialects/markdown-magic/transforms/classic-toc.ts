// TOC, before version 3.
import type { ProjectSettings } from "../../../core/block.js";
import { withComputeLimit } from "../../../foreign/deadline.js";
import { tocList, type TocEntry } from "../../../generators/toc.js";
import type { Call, Output } from "../call.js";
import { numberOption, patternOption, textOption } from "../options.js";
import { CONTENTS_HEADINGS, CONTENTS_LABEL, folded } from "./folding.js";
import { findTocHeadings, type TocHeading } from "./headings.js";

const IMAGE = /!\[[^[\]]*\]\([^()]*\)/g;
const LINK = /\[([^[\]]*)\]\([^()]*\)/g;
const MARKUP = /`|\*\S|(?<!\w)_\S|\]\(|<[a-z/]/i;
const PUNCTUATION =
  /%[\da-f]{2}|[!-,./:-@[\]^`{-~¥–—。？！，、；：“”【】（）〔〕［］﹃﹄‘’﹁﹂…－～《》〈〉「」]/gi;
const EMOJI = /[\p{Extended_Pictographic}\p{RI}\p{Cs}]|\p{Emoji_Modifier}|\u200D|\uFE0F/gu;

export async function classicToc({ context, options, profile }: Call): Promise<Output> {
  const { text } = await context.document("empty");
  const maxDepth = numberOption(options, "maxDepth") ?? profile.tocDepth;
  const headings = findTocHeadings(text, profile).filter(({ level }) => level <= maxDepth);
  let entries = toEntries(headings);

  if (!options.firsth1 && headings.some(({ level }) => level === 1)) {
    entries = entries
      .slice(headings[0]?.level === 1 ? 1 : 0)
      .map((entry) => ({ ...entry, depth: Math.max(0, entry.depth - 1) }));
  }
  for (const own of CONTENTS_HEADINGS) {
    const first = entries.find(({ label }) => label.toLowerCase() === own);
    entries = entries.filter((entry) => entry !== first);
  }
  const excluded = textOption(options, "excludeText");
  if (excluded !== undefined) entries = withoutBranch(entries, excluded, context.project);
  if (entries.length === 0) return "";

  const list = tocList(entries, profile.tocBullets);
  return options.collapse
    ? folded(list, textOption(options, "collapseText") ?? CONTENTS_LABEL)
    : list;
}

function toEntries(headings: readonly TocHeading[]): TocEntry[] {
  const topLevel = headings.reduce((top, { level }) => Math.min(top, level), Infinity);
  const counts = new Map<string, number>();
  return headings.map((heading) => {
    const label = labelOf(heading);
    const stem = slugStem(label);
    const repeats = counts.get(stem) ?? 0;
    counts.set(stem, repeats + 1);
    const slug = encodeURI((repeats > 0 ? `${stem}-${repeats}` : stem).replace(EMOJI, ""));
    return { label, slug, depth: heading.level - topLevel };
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

/** Less the first entry that the pattern matches whole, and the entries under it. */
function withoutBranch(
  entries: readonly TocEntry[],
  source: string,
  project: ProjectSettings,
): TocEntry[] {
  const pattern = patternOption("excludeText", `^(?:${source})$`, "i");
  const start = withComputeLimit(project, "the pattern in `excludeText`", () =>
    entries.findIndex(({ label }) => pattern.test(label)),
  );
  const root = entries[start];
  if (!root) return [...entries];
  const end = entries.findIndex(({ depth }, index) => index > start && depth <= root.depth);
  return entries.toSpliced(start, end < 0 ? Infinity : end - start);
}
