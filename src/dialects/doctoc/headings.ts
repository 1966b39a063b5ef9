// The headings that doctoc sees, with the text that it gives them.
import type { Nodes } from "mdast";
import {
  definitionsByLabel,
  leadingDefinitions,
  normalLabel,
} from "../../formats/markdown/definitions.js";
import { findHeadings } from "../../formats/markdown/headings.js";
import { findLeaves } from "../../formats/markdown/leaves.js";
import { once } from "../../text/memo.js";
import { slice } from "../../text/source.js";

export interface Heading {
  readonly start: number;
  readonly level: number;
  /** With its inline links reduced to their text, and with its reference links reduced too. */
  readonly text: string;
  readonly fullyReduced: string;
  readonly isHtml: boolean;
  readonly id?: string;
}

/** Anything longer is a paragraph above a line of dashes, and too slow to make an anchor of. */
const MAX_LENGTH = 2000;
const HIDDEN_OR_HEADING =
  /<!--[^]*?(?:-->|$)|<pre\b[^]*?(?:<\/pre>|$)|<h([1-6])(\s[^<>]*)?>(.{0,2000}?)<\/h\1\s*>/gi;
const ID = /\sid\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"']+))/i;

/** Most documents have no heading that needs the parser, which is slow to load. */
const parse = async (markdown: string): Promise<Nodes | undefined> =>
  (await import("mdast-util-from-markdown")).fromMarkdown(markdown).children[0];

/** Those outside quotes, lists and code, in the order of the document. */
export async function readHeadings(text: string, mdx: boolean): Promise<Heading[]> {
  const definitions = once(() => definitionsByLabel(text));
  const headings = await htmlHeadings(text, mdx);
  for (const heading of findHeadings(text, { mdx })) {
    const { start, level, style, nested } = heading;
    if (nested || heading.text.length > MAX_LENGTH) continue;
    const whole = slice(text, heading);
    const markdown = whole.slice(style === "setext" ? leadingDefinitions(whole).at(-1)?.end : 0);
    if (style === "setext" && !markdown.includes("\n")) continue;
    if (markdown === whole && !/[[<]|\n.*\n/.test(markdown)) {
      headings.push({
        start,
        level,
        isHtml: false,
        text: heading.text,
        fullyReduced: heading.text,
      });
      continue;
    }
    const stubs = [...markdown.matchAll(/\[([^[\]^]+)\]/g)]
      .filter(([, label = ""]) => definitions().has(normalLabel(label)))
      .map(([bracketed]) => `\n\n${bracketed}: x`);
    const node = await parse(markdown + stubs.join(""));
    if (node?.type !== "heading") continue;
    headings.push({
      start,
      level,
      isHtml: false,
      text: reduce(node, markdown, false),
      fullyReduced: reduce(node, markdown, true),
    });
  }
  return headings.sort((a, b) => a.start - b.start);
}

function reduce(parent: Nodes, markdown: string, references: boolean): string {
  const parts = ("children" in parent ? parent.children : []).map((node) => {
    const type = references ? node.type.replace("Reference", "") : node.type;
    if (type === "link") return reduce(node, markdown, references);
    return type === "image"
      ? "*"
      : markdown.slice(node.position?.start.offset, node.position?.end.offset);
  });
  return parts.join("");
}

async function htmlHeadings(text: string, mdx: boolean): Promise<Heading[]> {
  const headings = [];
  for (const leaf of /<h[1-6]/i.test(text) ? findLeaves(text, { mdx }) : []) {
    if (leaf.kind !== "html" || leaf.container) continue;
    for (const match of slice(text, leaf).matchAll(HIDDEN_OR_HEADING)) {
      const [, level, attributes = "", html = ""] = match;
      if (level === undefined) continue;
      const plain = await withoutEntities(html.replace(/<!--.*?-->|<\/?[a-z][^<>]*>/gi, ""));
      const id = ID.exec(attributes)?.slice(1).join("");
      headings.push({
        start: leaf.start + match.index,
        level: Number(level),
        isHtml: true,
        text: plain,
        fullyReduced: plain,
        id,
      });
    }
  }
  return headings;
}

async function withoutEntities(text: string): Promise<string> {
  const parts = text.split(/(&#?\w+;)/).map(async (part, index) => {
    const paragraph = index % 2 === 1 ? await parse(part) : undefined;
    const [node] = paragraph?.type === "paragraph" ? paragraph.children : [];
    return node?.type === "text" ? node.value : part;
  });
  return (await Promise.all(parts)).join("");
}
