// Decides which tags are blocks.
import type { Tagged } from "../../core/block.js";
import type { Diagnostic, Finding } from "../../core/diagnostic.js";
import { tableCell } from "../../formats/markdown/writing.js";
import { placeAt, type Source } from "../../text/source.js";
import { findClosings, spansOf } from "../pairing.js";
import { isProse, losesOptions } from "./arguments.js";
import type { Setup } from "./setup.js";
import type { Tag } from "./tags.js";

/** A bare placeholder has an empty body and close. */
export interface Pair extends Tagged {
  readonly tag: Tag;
}

export interface Pairing {
  readonly pairs: readonly Pair[];
  readonly diagnostics: readonly Diagnostic[];
  readonly advice: readonly Finding[];
}

/** markdown-magic writes its pairs as mdat does. */
const FOREIGN_KEYWORDS = new Set(["docs", "doc-gen"]);
/** What markdown-toc closes `<!-- toc -->` with. */
const TOC_STOP = "tocstop";

export function pairTags(source: Source, tags: readonly Tag[], setup: Setup): Pairing {
  const closings = findClosings(tags, {
    nesting: "other-groups",
    groupOf: ({ keyword }) => (keyword === TOC_STOP ? "toc" : keyword),
    roleOf(tag, waiting) {
      if (tag.keyword === TOC_STOP) return "closes";
      if (tag.kind !== "close") return tag.kind === "open" ? "opens" : undefined;
      return waiting && areSiblings(source.text, waiting, tag) ? "closes" : "cancels";
    },
  });
  const pairs: Pair[] = [];
  const diagnostics: Diagnostic[] = [];
  const advice: Finding[] = [];
  const spent = new Set<Tag>();
  for (const tag of tags) {
    if (tag.start < (pairs.at(-1)?.close.end ?? 0) || spent.has(tag)) continue;
    const closing = closings.get(tag);
    const hasRule = setup.rules.has(tag.keyword);
    if (tag.kind === "close") {
      if (hasRule && !tag.inElement) diagnostics.push(stray(source, tag));
      continue;
    }
    const miss = hasRule ? nearMiss(tag, closing, setup) : undefined;
    if (miss) advice.push({ ...miss, code: "near-miss", place: placeAt(source, tag.start) });
    if (isBlock(tag, closing, setup))
      pairs.push({ tag, name: tag.keyword, ...spansOf(tag, closing) });
    else if (closing) spent.add(closing);
  }
  return { pairs, diagnostics, advice };
}

function areSiblings(text: string, opening: Tag, closing: Tag): boolean {
  const parentOf = ({ leaf }: Tag): unknown => (leaf.kind === "html" ? leaf.container : leaf);
  if (parentOf(opening) !== parentOf(closing)) return false;
  if (opening.leaf.kind !== "row") return true;
  const between = text.slice(opening.end, closing.start);
  return tableCell(between) === between;
}

function isBlock(tag: Tag, closing: Tag | undefined, { rules, profile }: Setup): boolean {
  if (tag.kind !== "open" || tag.inElement || closing?.keyword === TOC_STOP) return false;
  if (rules.has(tag.keyword)) return closing !== undefined || !isProse(tag.rest, profile);
  return closing !== undefined && !FOREIGN_KEYWORDS.has(tag.keyword);
}

function nearMiss(
  { kind, keyword, rest, inElement }: Tag,
  closing: Tag | undefined,
  { profile, settings }: Setup,
): Pick<Finding, "message" | "remedy"> | undefined {
  const unread = (cause: string): string => `"${keyword}" is not read as a tag here: ${cause}`;
  if (kind === "unprefixed") {
    const remedy = `If it is one, write ${settings.keywordPrefix ?? ""}${keyword}.`;
    return { message: unread("it lacks the prefix"), remedy };
  }
  if (inElement) {
    const remedy = "If it is one, put a blank line before and after it.";
    return { message: unread("it is inside an HTML element"), remedy };
  }
  const remedy = `Write options as ${keyword}({ name: "value" }), and start a remark with //.`;
  if (!closing && isProse(rest, profile)) return { message: unread("words follow it"), remedy };
  if (!losesOptions(rest, profile)) return undefined;
  return { message: `the text after "${keyword}" is ignored`, remedy };
}

function stray(source: Source, { keyword, start }: Tag): Diagnostic {
  return {
    severity: "error",
    code: "stray-tag",
    message: `this closing tag has no opening tag named "${keyword}" at its own level`,
    remedy: "Remove it, or put both tags in the same paragraph, cell, list item or quote.",
    place: placeAt(source, start),
  };
}
