import { Problem } from "../../../core/diagnostic.js";
import { linkHeadings } from "../../../markdown/heading-links.js";
import { findHeadings } from "../../../markdown/headings.js";
import type { Output, RuleCall } from "../call.js";
import { Options } from "../options.js";

const DEFAULT_DEPTH = 3;
const MAX_DEPTH = 6;

export async function toc({ context, setup, argument }: RuleCall): Promise<Output> {
  const depth = new Options(argument).level(setup.profile.depthOption, MAX_DEPTH) ?? DEFAULT_DEPTH;
  const { text } = await context.document("empty");
  const headings = linkHeadings(findHeadings(text)).filter(
    ({ level, nested }) => level <= depth && !nested,
  );
  if (headings.length === 0) {
    throw new Problem({
      code: "no-headings",
      message: `there is no heading of level 1 to ${depth} to list`,
      remedy: "Add one, or remove the tag.",
    });
  }

  const outermost = headings.reduce((least, { level }) => Math.min(least, level), depth);
  const lines = headings.map(({ level, label, slug }, index) => {
    // Each level that is skipped gets an empty item.
    const first = Math.min(level, (headings[index - 1]?.level ?? outermost - 1) + 1);
    return `${"  ".repeat(first - outermost)}${"- ".repeat(level - first + 1)}[${label}](#${slug})`;
  });
  return ["## Table of contents", lines.join("\n")];
}
