import { posix } from "node:path";
import { partitionPoint } from "../text/binary-search.js";
import { folderOf } from "../text/paths.js";
import { slice, splice, type Edit, type Span } from "../text/source.js";
import { findInlines, HTML_COMMENT } from "./inlines.js";
import { findLeaves } from "./leaves.js";

// Each ends where the destination ends, and captures it.
const HTML_ATTRIBUTE = String.raw`\s(?:href|src|srcset|poster)=["']([^"'\s]+)`;
const DESTINATION = String.raw`(?:<([^<>\n]+)|([^\s<>()]+))`;
const INLINE_LINK = String.raw`(?<!\\)\]\( {0,9}${DESTINATION}`;
const DEFINITION = String.raw`^ {0,3}\[(?!\^)[^[\]\n]+\]: {0,9}${DESTINATION}(?=>? *(?:$|["'(]))`;
const IN_HTML = new RegExp(HTML_ATTRIBUTE, "gi");
const IN_TEXT = new RegExp([HTML_ATTRIBUTE, INLINE_LINK, DEFINITION].join("|"), "gim");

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
    const target = posix.join(escapeFolder(folderOf(fromPath)), file);
    edits.push({
      ...span,
      text: relativeLink(escapeFolder(folderOf(toPath)), target) + destination.slice(suffixAt),
    });
  }
  return splice(text, edits);
}

function escapeFolder(folder: string): string {
  return folder.replace(/[ "#%'()<>?]/g, (character) => {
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

function* findDestinations(text: string): Generator<Span> {
  for (const leaf of findLeaves(text)) {
    if (leaf.kind === "fence" || leaf.kind === "indented") continue;
    const content = slice(text, leaf);
    const verbatim = findInlines(content, [HTML_COMMENT]);
    for (const match of content.matchAll(leaf.kind === "html" ? IN_HTML : IN_TEXT)) {
      const end = match.index + match[0].length;
      const start = end - match.slice(1).join("").length;
      const nearest = verbatim[partitionPoint(verbatim, (span) => span.end <= start)];
      if (nearest && nearest.start <= start) continue;
      yield { start: leaf.start + start, end: leaf.start + end };
    }
  }
}
