// TOC and sectionToc, before version 3.6.
import type { ProjectSettings } from "../../../core/block.js";
import { tocList, type TocEntry } from "../../../generators/toc/list.js";
import { withComputeLimit } from "../../../project-code/deadline.js";
import type { Call, Output } from "../call.js";
import { numberOption, patternOption, textOption } from "../options.js";
import type { Profile } from "../profiles.js";
import { CONTENTS_HEADINGS, CONTENTS_LABEL, folded } from "./folding.js";
import { findTocHeadings, sectionAround, type TocHeading } from "./headings.js";
import { link, type Linked } from "./links.js";

type Entry = Linked & TocEntry;

export async function classicToc(call: Call): Promise<Output> {
  const { context, options, profile } = call;
  const { text, body } = await context.document("empty");
  const maxDepth = numberOption(options, "maxDepth") ?? profile.tocDepth;
  const all = findTocHeadings(text, profile);
  const headings = all.filter(({ level }) => level <= maxDepth);
  let entries = options.firsth1 ? toEntries(headings, profile) : withoutTitle(headings, profile);

  for (const own of CONTENTS_HEADINGS) {
    const first = entries.find(({ label }) => label.toLowerCase() === own);
    entries = entries.filter((entry) => entry !== first);
  }
  const excluded = textOption(options, "excludeText");
  if (excluded !== undefined) entries = withoutBranch(entries, excluded, context.project);
  const section =
    options.sub && profile.generation === "modern" ? sectionAround(body, all) : undefined;
  if (section) entries = unindented(entries.filter(section.holds));
  if (entries.length === 0) return "";

  const list = tocList(entries, { bullets: profile.tocBullets, stored: () => context.body() });
  const label = textOption(options, "collapseText") ?? section?.label ?? CONTENTS_LABEL;
  return options.collapse ? folded(list, label) : list;
}

function toEntries(headings: readonly TocHeading[], profile: Profile): Entry[] {
  const entries = link(headings, profile).map((one) => ({ ...one, depth: one.level - 1 }));
  return profile.indentsFromTitle ? entries : unindented(entries);
}

function unindented(entries: readonly Entry[]): Entry[] {
  const least = entries.reduce((min, { depth }) => Math.min(min, depth), Infinity);
  return entries.map((entry) => ({ ...entry, depth: entry.depth - least }));
}

function withoutTitle(headings: readonly TocHeading[], profile: Profile): Entry[] {
  if (profile.titleOpensFile) {
    return toEntries(
      headings.filter(({ start, level }) => start > 0 || level > 1),
      profile,
    );
  }
  const entries = toEntries(headings, profile);
  if (!headings.some(({ level }) => level === 1)) return entries;
  return entries
    .slice(headings[0]?.level === 1 ? 1 : 0)
    .map((entry) => ({ ...entry, depth: Math.max(0, entry.depth - 1) }));
}

/** Less the first entry that the pattern matches whole, and the entries under it. */
function withoutBranch(
  entries: readonly Entry[],
  source: string,
  project: ProjectSettings,
): Entry[] {
  const pattern = patternOption("excludeText", `^(?:${source})$`, "i");
  const start = withComputeLimit(project, "the pattern in `excludeText`", () =>
    entries.findIndex(({ label }) => pattern.test(label)),
  );
  const root = entries[start];
  if (!root) return [...entries];
  const end = entries.findIndex(({ depth }, index) => index > start && depth <= root.depth);
  return entries.toSpliced(start, end < 0 ? Infinity : end - start);
}
