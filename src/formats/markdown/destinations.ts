// Where the links and images of a page lead. They are edited in place, so only what a parser takes for one counts.
import { partitionPoint } from "../../text/binary-search.js";
import { once } from "../../text/memo.js";
import { slice, type Span } from "../../text/source.js";
import {
  BARE_DESTINATION,
  definitionsByLabel,
  GAP,
  leadingDefinitions,
  normalLabel,
  TITLE,
} from "./definitions.js";
import { findInlines, HTML_COMMENT, MDX_COMMENT, OTHER_HTML } from "./inlines.js";
import { findLeaves, type Leaf } from "./leaves.js";

/** Site generators let an image have a size, as in `=200x`. */
const SIZE = String.raw`(?: +=[\d%x]+)?`;
const AFTER_LABEL = new RegExp(
  String.raw`\(${GAP}(?:<([^<>\n]*)>|(?!<)(${BARE_DESTINATION}*))${SIZE}(?:(?=\s)${GAP}(?:${TITLE}))?${SIZE}${GAP}\)`,
  "dy",
);
const REFERENCE = /\[((?:\\.|[^\\[\]])+)\]/y;
/** A value may be an expression of JSX. */
const ATTRIBUTE = String.raw`\s+([a-z_:@][\w.:-]*)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|\{(?:[^{}]|\{[^{}]*\})*\}|([^\s"'=<>\x60{][^\s"'=<>\x60]*)))?`;
const TOKEN = String.raw`\\[^\w\s]|!?\[|\]|<[a-z][\w.-]*(?:${ATTRIBUTE}){0,100}\s*/?>|<[a-z][a-z\d+.-]+:[^\s<>]*>`;
/** An address of a `srcset`, and any size after it. */
const CANDIDATE = /([^\s,]\S*?)(?:,(?=\s|$)|\s[^,]*|$)/g;
/** The first line of an admonition or a tab of MkDocs, and the Markdown that is indented under it. */
const ADMONITION = /((?:!!!|\?\?\?\+?|===\+?) .*\n)((?:(?: {4}|\t).*\n?|[ \t]*\n)+)/y;
const MAX_DEPTH = 8;

interface Reading {
  readonly mdx: boolean;
  readonly isDefined: (label: string) => boolean;
}

/** In the order of the page. */
export function findDestinations(text: string, mdx = false): Span[] {
  const definitions = once(() => definitionsByLabel(text));
  const isDefined = (label: string): boolean => definitions().has(normalLabel(label));
  return inLeaves(text, { mdx, isDefined }).filter(({ start, end }) => start < end);
}

const shiftedBy =
  (offset: number) =>
  ({ start, end }: Span): Span => ({ start: offset + start, end: offset + end });

function inLeaves(text: string, reading: Reading, depth = 0): Span[] {
  let done = 0;
  return [...findLeaves(text, reading)].flatMap((leaf) => {
    if (leaf.end <= done || ["indented", "fence", "front-matter"].includes(leaf.kind)) return [];
    ADMONITION.lastIndex = leaf.start;
    const [whole, title = "", body = ""] = (depth < MAX_DEPTH && ADMONITION.exec(text)) || [];
    const start = Math.max(leaf.start, done);
    if (whole === undefined || start > leaf.start)
      return inLeaf(text.slice(start, leaf.end), leaf.kind, reading).map(shiftedBy(start));
    done = start + whole.length;
    const inside = inIndented(body, reading, depth + 1).map(shiftedBy(title.length));
    const rest = inText(text.slice(done, leaf.end), reading).map(shiftedBy(whole.length));
    return [...inText(title, reading), ...inside, ...rest].map(shiftedBy(start));
  });
}

/** Reads lines as they are without one step of their indentation. */
function inIndented(text: string, reading: Reading, depth: number): Span[] {
  const steps: { at: number; removed: number }[] = [];
  let removed = 0;
  const unindented = text.replace(/^(?: {4}|\t)/gm, ({ length }, index: number) => {
    steps.push({ at: index - removed, removed: (removed += length) });
    return "";
  });
  return inLeaves(unindented, reading, depth).map((span) =>
    shiftedBy(steps[partitionPoint(steps, ({ at }) => at <= span.start) - 1]?.removed ?? 0)(span),
  );
}

function inLeaf(content: string, kind: Leaf["kind"], reading: Reading): Span[] {
  if (kind === "html" && !reading.mdx) return inHtml(content);
  const definitions = content.startsWith("#") ? [] : leadingDefinitions(content);
  const rest = definitions.at(-1)?.end ?? 0;
  const inline = inText(" ".repeat(rest) + content.slice(rest), reading);
  return [...definitions.map(({ destination }) => destination), ...inline];
}

function inHtml(html: string): Span[] {
  const hidden = /<!--[^]*?(?:-->|$)|(?<=<(script|style|textarea)\b[^<>]*>)[^]+?(?=<\/\1|$)/gi;
  const shown = html.replace(hidden, (part) => " ".repeat(part.length));
  return [...shown.matchAll(new RegExp(TOKEN, "gi"))].flatMap(inTag);
}

function inTag({ 0: tag, index }: RegExpExecArray): Span[] {
  return [...tag.matchAll(new RegExp(ATTRIBUTE, "dgi"))].flatMap(({ 1: name = "", indices }) => {
    if (!/^(?:href|src|srcset|poster)$/i.test(name)) return [];
    const [start = 0, end = 0] = indices?.[2] ?? indices?.[3] ?? indices?.[4] ?? [];
    const addresses = tag.slice(start, end).matchAll(/set$/i.test(name) ? CANDIDATE : /(\S.*)/g);
    return Array.from(addresses, ({ 1: address = "", index: at }) => ({
      start: index + start + at,
      end: index + start + at + address.length,
    }));
  });
}

function inText(text: string, { mdx, isDefined }: Reading): Span[] {
  if (!/\]\(|(?:href|src|srcset|poster)\s*=/i.test(text)) return [];
  const hidden = findInlines(text, [HTML_COMMENT, ...(mdx ? [MDX_COMMENT] : OTHER_HTML)]);
  const destinations: Span[] = [];
  const open: { at: number; isImage: boolean }[] = [];
  // A link holds no other link, so a bracket before the last one can only start an image.
  let lastLink = -1;
  const token = new RegExp(TOKEN, "gi");
  for (let match; (match = token.exec(text));) {
    const { 0: found, index } = match;
    const verbatim = hidden[partitionPoint(hidden, ({ end }) => end <= index)];
    if (verbatim && verbatim.start <= index) token.lastIndex = verbatim.end;
    else if (found.startsWith("<")) destinations.push(...inTag(match));
    else if (found === "[" || found === "![")
      open.push({ at: token.lastIndex, isImage: found === "![" });
    else if (found === "]") {
      const opener = open.pop();
      if (!opener || (!opener.isImage && opener.at < lastLink)) continue;
      const link = linkAt(text, { start: opener.at, end: index }, isDefined);
      if (!link) continue;
      if (link.destination) destinations.push(link.destination);
      token.lastIndex = link.end;
      if (!opener.isImage) lastLink = opener.at;
    }
  }
  return destinations;
}

/** The link that some text in brackets starts, if any. A reference has no destination of its own. */
function linkAt(
  text: string,
  label: Span,
  isDefined: Reading["isDefined"],
): { end: number; destination?: Span } | undefined {
  AFTER_LABEL.lastIndex = REFERENCE.lastIndex = label.end + 1;
  const indices = AFTER_LABEL.exec(text)?.indices;
  const [start, end] = indices?.[1] ?? indices?.[2] ?? [];
  if (start !== undefined && end !== undefined)
    return { end: AFTER_LABEL.lastIndex, destination: { start, end } };
  const [written = "", reference = slice(text, label)] = REFERENCE.exec(text) ?? [];
  return reference.length < 1000 && isDefined(reference)
    ? { end: label.end + 1 + written.length }
    : undefined;
}
