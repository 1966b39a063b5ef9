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
import { findLeaves } from "./leaves.js";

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
/** MkDocs shows what is indented under such a line as text. */
const HOLDS_INDENTED = /^(?:!!!|\?\?\?\+?|===\+?) /;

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

function inLeaves(text: string, reading: Reading): Span[] {
  let holdsIndented = false;
  return [...findLeaves(text, reading)].flatMap((leaf) => {
    const content = slice(text, leaf);
    const shifted = ({ start, end }: Span): Span => ({
      start: leaf.start + start,
      end: leaf.start + end,
    });
    // As in MDX, indentation makes no code there.
    if (leaf.kind === "indented")
      return holdsIndented ? inLeaves(content, { ...reading, mdx: true }).map(shifted) : [];
    holdsIndented = HOLDS_INDENTED.test(content);
    if (leaf.kind === "fence" || leaf.kind === "front-matter") return [];
    if (leaf.kind === "html" && !reading.mdx) return inHtml(content).map(shifted);
    const definitions = content.startsWith("#") ? [] : leadingDefinitions(content);
    const rest = definitions.at(-1)?.end ?? 0;
    const inline = inText(" ".repeat(rest) + content.slice(rest), reading);
    return [...definitions.map(({ destination }) => destination), ...inline].map(shifted);
  });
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
