import type { List, ListItem, PhrasingContent } from "mdast";
import { Problem } from "../../../core/diagnostic.js";
import { linkHeadings, type LinkedHeading } from "../../../formats/markdown/heading-links.js";
import { findHeadings } from "../../../formats/markdown/headings.js";
import type { Output, RuleCall } from "../call.js";
import { Options } from "../options.js";
import { parseMarkdown } from "../serialise.js";

const DEFAULT_DEPTH = 3;
const MAX_DEPTH = 6;
const MARKUP = /[*_`[\]<&\\~]/;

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
  return ["## Table of contents", listOf(headings)];
}

/** The shallowest level is the outer one, and each level that is skipped gets an empty item. */
function listOf(headings: readonly LinkedHeading[]): List {
  const outermost = headings.reduce((least, { level }) => Math.min(least, level), MAX_DEPTH);
  const root = emptyList();
  for (const heading of headings) {
    let list = root;
    for (let level = outermost; level < heading.level; level++) list = lastSublist(list);
    list.children.push(itemOf([{ type: "paragraph", children: linkTo(heading) }]));
  }
  return root;
}

function emptyList(): List {
  return { type: "list", spread: false, children: [] };
}

function itemOf(children: ListItem["children"]): ListItem {
  return { type: "listItem", spread: false, children };
}

/** The list inside the last item. Either is added if it is not there. */
function lastSublist(list: List): List {
  const item = list.children.at(-1) ?? itemOf([]);
  if (list.children.length === 0) list.children.push(item);
  const last = item.children.at(-1);
  if (last?.type === "list") return last;
  const sublist = emptyList();
  item.children.push(sublist);
  return sublist;
}

function linkTo({ label, slug }: LinkedHeading): PhrasingContent[] {
  const [parsed] = MARKUP.test(label) ? parseMarkdown(`[${label}](#${slug})`).children : [];
  if (parsed?.type === "paragraph") return parsed.children;
  return [{ type: "link", url: `#${slug}`, children: [{ type: "text", value: label }] }];
}
