// A part of a document leans on the rest for its link definitions, footnotes and anchors.
import { nameOf } from "../../text/paths.js";
import { contains, slice, splice, type Span } from "../../text/source.js";
import { matchOutsideCode, replaceOutsideCode } from "./code.js";
import { definitionsByLabel, normalLabel, type Definition } from "./definitions.js";
import { findDestinations } from "./destinations.js";
import type { LinkedHeading } from "./heading-links.js";
import { escapePath } from "./links.js";
import { outlineOf } from "./outline.js";

export interface Whole {
  readonly path: string;
  readonly text: string;
  readonly outline: readonly LinkedHeading[];
}

/** `[text][label]`, `[text][]` or `[text]`. The text may hold an image, as a badge's does. */
const REFERENCE =
  /(?<!\\)\[((?:\\.|[^\\[\]]|\[[^[\]]{0,999}\]){1,999})\](?:\[((?:\\.|[^\\[\]]){0,999})\]|(?![(:]))/g;
const NAMED_ANCHOR = /<[a-z][^<>]*\s(?:id|name)=["']?([^\s"'<>]+)/gi;

/** An anchor as a browser's address bar, or a person, may spell it. */
export function decodeAnchor(anchor: string): string {
  const decoded = anchor.replace(/(?:%[\da-f]{2})+/gi, (run) =>
    Buffer.from(run.replaceAll("%", ""), "hex").toString(),
  );
  return decoded.toLowerCase().normalize();
}

/**
 * The part with all that its links need. A reference becomes an inline link, since the page that
 * takes it in may define the same label otherwise. Paths still start at the whole's folder.
 */
export function standingAlone(whole: Whole, part: Span): string {
  const elsewhere = [...definitionsByLabel(whole.text)].filter(([, one]) => !contains(part, one));
  const definitions = new Map(elsewhere);
  const footnotes = new Set<Definition>();

  const resolve = (markdown: string): string =>
    replaceOutsideCode(markdown, REFERENCE, ([written, text = "", label = ""]) => {
      const definition = definitions.get(normalLabel(label || text));
      if (!definition) return `[${resolve(text)}]${resolve(written.slice(text.length + 2))}`;
      if (definition.label.startsWith("^")) {
        footnotes.add(definition);
        return `[${resolve(label ? text : "") || text}]${written.slice(text.length + 2)}`;
      }
      const url = slice(whole.text, definition.destination);
      const destination = /^$|[\s()]/.test(url) ? `<${url}>` : url;
      return `[${resolve(text)}](${[destination, definition.title].join(" ").trim()})`;
    });

  let text = definitions.size > 0 ? resolve(slice(whole.text, part)) : slice(whole.text, part);
  // This also visits the footnotes that others call.
  for (const footnote of footnotes) {
    text = `${text.trimEnd()}\n\n${resolve(slice(whole.text, footnote))}`;
  }
  return pointingBack(text, whole, part);
}

/** What a document holds besides a part: its other text, and where the references in that lead. */
export function apartFrom(text: string, part: Span): Map<string, string> {
  const definitions = definitionsByLabel(text);
  const outer = [...definitions.values()].filter((one) => !contains(part, one));
  const cuts = [part, ...outer].sort((a, b) => a.start - b.start);
  const rest = splice(
    text,
    cuts.map(({ start, end }) => ({ start, end, text: "" })),
  );
  const links = matchOutsideCode(rest, /\[([^[\]]+)\]/g).map(([written, label = ""]) => {
    const definition = definitions.get(normalLabel(label));
    return [`the link ${written}`, definition ? slice(text, definition).trim() : ""] as const;
  });
  return new Map([["other text", rest.trim()], ...links]);
}

/** An anchor stays as it is if it still means the same heading. */
function pointingBack(text: string, whole: Whole, part: Span): string {
  const links = anchorLinks(text);
  if (links.length === 0) return text;
  const here = outlineOf(text);
  const kept = whole.outline
    .filter((heading) => contains(part, heading))
    .flatMap(({ slug }, index) => (here[index]?.slug === slug ? slug : []));
  const staying = new Set([...kept, ...namedAnchors(text)]);
  const known = new Set([...whole.outline.map(({ slug }) => slug), ...namedAnchors(whole.text)]);

  const edits = links
    .filter(({ anchor }) => known.has(anchor) && !staying.has(anchor))
    .map(({ start }) => ({ start, end: start, text: escapePath(nameOf(whole.path)) }));
  return splice(text, edits);
}

/** Whether the page itself has all the labels and anchors that an excerpt of `whole` lacks. */
export function worksIn(page: string, excerpt: string, whole: string): boolean {
  const [defined, needed] = [definitionsByLabel(page), definitionsByLabel(whole)];
  const labels = matchOutsideCode(excerpt, /\[([^[\]]+)\]/g).map(([, one = ""]) =>
    normalLabel(one),
  );
  const anchors = new Set([...outlineOf(page).map(({ slug }) => slug), ...namedAnchors(page)]);
  return (
    labels.every((label) => defined.has(label) || !needed.has(label)) &&
    anchorLinks(excerpt).every(({ anchor }) => anchors.has(anchor))
  );
}

function anchorLinks(text: string): (Span & { anchor: string })[] {
  return findDestinations(text)
    .filter(({ start }) => text[start] === "#")
    .map((span) => ({ ...span, anchor: decodeAnchor(slice(text, span).slice(1)) }));
}

function namedAnchors(text: string): string[] {
  return matchOutsideCode(text, NAMED_ANCHOR).map(([, name = ""]) => decodeAnchor(name));
}
