// The headings of a document as GitHub shows it, with the anchors that it gives them.
import { slug } from "github-slugger";
import { fromMarkdown } from "mdast-util-from-markdown";
import { slice, splice, type Span } from "../../text/source.js";
import { matchOutsideCode } from "./code.js";
import { findMarkdownComments } from "./comments.js";
import { definitionsByLabel, leadingDefinitions, normalLabel } from "./definitions.js";
import { plainText, readHeading, type LinkedHeading } from "./heading-links.js";
import { findHeadings, type Heading } from "./headings.js";
import { findInlines, MDX_COMMENT } from "./inlines.js";
import { findLeaves } from "./leaves.js";
import { escapeText } from "./writing.js";

type Titled = Heading & { readonly label: string; readonly plain: string };

const HTML_HEADING = /<h([1-6])(?:\s[^<>]*)?>([^]{0,5000}?)<\/h\1\s*>/gi;
const FOOTNOTE_CALL = /\[(\^[^\s\]]+)\](?!:)/g;
const BRACKETED = /\[((?:\\.|[^\\[\]])+)\]/g;
/** GitHub counts these as parts of a word, and the library does not. */
const JOINER = /(\u200C|\u200D)/;

export function outlineOf(text: string, { mdx = false } = {}): LinkedHeading[] {
  const labels = new Set(definitionsByLabel(text).keys());
  const calls = matchOutsideCode(text, FOOTNOTE_CALL).map(([, label = ""]) => normalLabel(label));
  const footnotes = [...new Set(calls.filter((label) => labels.has(label)))];

  const headings = [
    ...findHeadings(text, { mdx }).flatMap((heading): Titled[] => {
      const markdown = markdownOf(heading, text, mdx);
      if (markdown === undefined) return [];
      const numberOf = (call: string, label: string): string =>
        String(footnotes.indexOf(normalLabel(label)) + 1 || call);
      const stubs = [...markdown.matchAll(BRACKETED)]
        .filter(([, label = ""]) => !label.startsWith("^") && labels.has(normalLabel(label)))
        .map(([whole]) => `\n\n${whole}: x`)
        .join("");
      const shown = markdown.replace(FOOTNOTE_CALL, numberOf);
      const { label, plain } = readHeading(shown, stubs);
      if (shown === markdown) return [{ ...heading, label, plain }];
      return [{ ...heading, ...readHeading(markdown.replace(FOOTNOTE_CALL, ""), stubs), plain }];
    }),
    ...htmlHeadings(text),
  ].sort((a, b) => a.start - b.start);

  const counts = new Map<string, number>();
  return headings.map(({ plain, ...heading }) => {
    const stem = plain
      .split(JOINER)
      .map((part) => (JOINER.test(part) ? part : slug(part)))
      .join("");
    let anchor = stem;
    while (counts.has(anchor)) {
      counts.set(stem, (counts.get(stem) ?? 0) + 1);
      anchor = `${stem}-${counts.get(stem) ?? 0}`;
    }
    counts.set(anchor, 0);
    return { ...heading, slug: anchor };
  });
}

/** The heading as a document of its own. Undefined if only definitions stand above its underline. */
function markdownOf(heading: Heading, text: string, mdx: boolean): string | undefined {
  let written = slice(text, heading);
  if (mdx) {
    const comments = findInlines(written, [MDX_COMMENT]).filter(({ kind }) => kind === "comment");
    written = splice(
      written,
      comments.map((span) => ({ ...span, text: "<!---->" })),
    );
  }
  if (heading.style === "atx") return written;

  const lines = written.slice(leadingDefinitions(written).at(-1)?.end).split("\n").slice(0, -1);
  const margin = heading.nested ? /^[ \t>]*/ : /^[ \t]*/;
  // Indented, a further line cannot start a block.
  return lines.length > 0
    ? `${lines.map((line) => line.replace(margin, "")).join("\n    ")}\n=`
    : undefined;
}

function htmlHeadings(text: string): Titled[] {
  const found = matchOutsideCode(text, HTML_HEADING);
  if (found.length === 0) return [];
  const leaves = [...findLeaves(text)];
  const hidden = [
    ...findMarkdownComments(text),
    ...leaves.filter(({ kind }) => kind === "front-matter"),
  ];

  return found.flatMap(({ 0: whole, 1: level, 2: html = "", index: start }): Titled[] => {
    const holds = (span: Span): boolean => span.start <= start && start < span.end;
    const leaf = leaves.find(holds);
    if (!leaf || hidden.some(holds) || text[start - 1] === "\\") return [];
    const plain = html
      .replace(/<!--[^]*?-->|<\/?[a-z][^<>]*>/gi, "")
      .replace(/&#?\w+;/g, (entity) => plainText(fromMarkdown(entity)));
    const label = escapeText(plain.trim().replace(/\s+/g, " "));
    // Inside another element, its section would start with half of that.
    const nested = !!leaf.container || leaf.kind !== "html";
    return [
      {
        start,
        end: start + whole.length,
        level: Number(level),
        style: "html",
        text: html,
        nested,
        label,
        plain,
      },
    ];
  });
}
