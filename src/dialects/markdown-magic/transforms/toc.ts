// TOC and sectionToc, from version 3.6.
import { nestByAncestors, tocList, type TocEntry } from "../../../generators/toc/list.js";
import { isBlank } from "../../../text/lines.js";
import { slice } from "../../../text/source.js";
import type { Call, Output } from "../call.js";
import { numberOption, textOption } from "../options.js";
import { CONTENTS_HEADINGS, CONTENTS_LABEL, folded } from "./folding.js";
import { findTocHeadings, sectionAround, type TocHeading } from "./headings.js";
import { link, type Linked } from "./links.js";

const DEEPEST_LEVEL = 6;

export async function toc(call: Call): Promise<Output> {
  const { context, options, profile } = call;
  if (options.sub) return sectionToc(call);
  const { text } = await context.document("empty");
  const maxDepth = numberOption(options, "maxDepth") ?? profile.tocDepth;
  const listed = findTocHeadings(text, profile).filter(
    (heading, index) =>
      heading.level <= maxDepth &&
      !(index === 0 && isTitle(heading, text)) &&
      (Boolean(options.includeToc) || !CONTENTS_HEADINGS.includes(heading.text.toLowerCase())),
  );
  return present(nest(link(listed, profile)), call);
}

async function sectionToc(call: Call): Promise<Output> {
  const { context, options, profile } = call;
  const { text, body } = await context.document("empty");
  const headings = findTocHeadings(text, profile);
  const maxDepth = numberOption(options, "maxDepth") ?? DEEPEST_LEVEL;
  const listed = link(
    headings.filter(({ level }) => level <= maxDepth),
    profile,
  );
  const section = sectionAround(body, headings);
  if (!section) return present(nest(listed), call);
  const descendants = listed.filter(section.holds);
  return present(nestByAncestors(descendants), call, section.label);
}

function isTitle(heading: TocHeading, text: string): boolean {
  const isLongElement = heading.style === "html" && slice(text, heading).includes("\n");
  return isBlank(text.slice(0, heading.start)) && !isLongElement;
}

/** Skipped levels close up, except under a heading of level 1. */
function nest(headings: readonly Linked[]): TocEntry[] {
  const firstTop = headings.findIndex(({ level }) => level === 1);
  return nestByAncestors(headings).map((entry, index) =>
    firstTop >= 0 && index > firstTop ? { ...entry, depth: entry.level - 1 } : entry,
  );
}

/** With a `label`, the list is folded whether the tag asks for that or not. */
function present(entries: readonly TocEntry[], { context, options }: Call, label?: string): string {
  const summary =
    textOption(options, "collapseText") ?? label ?? (options.collapse ? CONTENTS_LABEL : undefined);
  const list = tocList(entries, { stored: () => context.body() });
  return summary === undefined || list === "" ? list : folded(list, summary);
}
