import { posix } from "node:path";
import { partitionPoint } from "../../text/binary-search.js";
import { folderOf } from "../../text/paths.js";
import { slice, splice, type Edit, type Span } from "../../text/source.js";
import { findDefinitions } from "./definitions.js";
import { findInlines, HTML_COMMENT } from "./inlines.js";
import { findLeaves } from "./leaves.js";

// Each ends where its value ends, and captures it.
const HTML_ATTRIBUTE = String.raw`\s(href|src|srcset|poster)\s*=\s*(?:"([^"<>]+)|'([^'<>]+)|([^\s"'<>]+))`;
const INLINE_LINK = String.raw`(?<!\\)\]\(\s{0,9}(?:<([^<>\n]+)|([^\s<>()]+))`;
const IN_HTML = new RegExp(HTML_ATTRIBUTE, "gi");
const IN_PLAIN_TEXT = new RegExp(`()${INLINE_LINK}`, "g");
const IN_TEXT = new RegExp(`(?<=<[a-z][^<>]{0,2000})${HTML_ATTRIBUTE}|${INLINE_LINK}`, "gi");
/** An address of a `srcset`, and any size after it. */
const CANDIDATE = /([^\s,]\S*?)(?:,(?=\s|$)|\s[^,]*|$)/g;
const NOT_RELATIVE = /^(?:[a-z][a-z\d+.-]*:|[/#?{$])/i;

/** Rewrites the relative links and images of text from one file to work in another. */
export function rebaseLinks(text: string, fromPath: string, toPath: string): string {
  const way = posix.relative(`/${folderOf(toPath)}`, `/${folderOf(fromPath)}`);
  if (way === "") return text;
  const edits: Edit[] = [];
  for (const span of findDestinations(text)) {
    const destination = slice(text, span);
    if (NOT_RELATIVE.test(destination)) continue;
    const suffixAt = destination.search(/[#?]|$/);
    const file = destination.slice(0, suffixAt);
    const target = posix.join(escapePath(folderOf(fromPath)), file);
    edits.push({
      ...span,
      text: relativeLink(escapePath(folderOf(toPath)), target) + destination.slice(suffixAt),
    });
  }
  return splice(text, edits);
}

export function escapePath(path: string): string {
  return path.replace(/[ "#%'()<>?]/g, (character) => {
    return `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
  });
}

function relativeLink(folder: string, target: string): string {
  // A link may lead above the root, as GitHub's `../../issues` does.
  const path = target.startsWith("../")
    ? posix.join(posix.relative(`/${folder}`, "/"), target)
    : posix.relative(`/${folder}`, `/${target}`) || ".";
  return target.endsWith("/") && !path.endsWith("/") ? `${path}/` : path;
}

/** The addresses of a document's links and images, in order. */
export function findDestinations(text: string): Span[] {
  const defined = findDefinitions(text).map(({ destination }) => destination);
  return [...inlineDestinations(text), ...defined.filter(({ start, end }) => start < end)].sort(
    (a, b) => a.start - b.start,
  );
}

function* inlineDestinations(text: string): Generator<Span> {
  for (const leaf of findLeaves(text)) {
    if (leaf.kind === "fence" || leaf.kind === "indented") continue;
    const content = slice(text, leaf);
    const verbatim = findInlines(content, [HTML_COMMENT]);
    for (const match of content.matchAll(
      leaf.kind === "html" ? IN_HTML : content.includes("<") ? IN_TEXT : IN_PLAIN_TEXT,
    )) {
      const value = match.slice(2).join("");
      const at = match.index + match[0].length - value.length;
      const nearest = verbatim[partitionPoint(verbatim, (span) => span.end <= at)];
      if (nearest && nearest.start <= at) continue;
      const addresses = value.matchAll(
        match[1]?.toLowerCase() === "srcset" ? CANDIDATE : /(\S.*)/g,
      );
      for (const { 1: address = "", index } of addresses) {
        const start = leaf.start + at + index;
        yield { start, end: start + address.length };
      }
    }
  }
}
