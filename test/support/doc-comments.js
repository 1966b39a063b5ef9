// Whether the Markdown of a doc comment shows the words of the comment, in order.
import fs from "node:fs";
import path from "node:path";
import { fromMarkdown } from "mdast-util-from-markdown";
import { importSource } from "./source.js";

const { parseSource } = await importSource("formats/source/outline");

const JSDOC = [
  /@(?:template|typeParam|type|typedef|memberof|alias|category|group|module|name|namespace|method|function|func|class|constructor|const|constant|extends|augments|implements|interface|enum|event|access|import|exports|callback|this|member|var|kind|satisfies|serial|lends|package|mixes|ts-\S+|eslint\S*)\b.*/gi,
  /@privateRemarks[^]*?(?=\n\W*@|$)/g,
  // A link with a text of its own shows that. A type stands after its name.
  /\[[^\]\n]+\]\{@link[^}]*\}|\{@link\w*\s+(?:\*\s+)?[^\s|(}]*(?:\([^)]*\))?(?=[\s|]+[^\s}])|\{@value[^}]*\}|\{@snippet[^:]*:/g,
  /(?<=@(?:param|arg|argument|prop|property)\s+)\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}/g,
  /(?<![\w"'`.])@[\w-]+|<\/?caption>/g,
];

/** What is markup, or is for tools, by the extension of the file. */
const NOT_WORDS = {
  js: JSDOC,
  ts: JSDOC,
  java: [
    ...JSDOC,
    /<\/?(?:p|pre|code|ul|ol|li|h\d|blockquote|b|i|em|strong|var|tt|span|a)\b[^<>]*>|&#?\w+;/gi,
  ],
  py: [
    /^\w*(?=["'])|\\b$|\\\n/gm,
    /^\s*:(?:r|var)?type\b.*|^\s*:(?:param|arg\w*|key\w*|[ic]?var) .*?(?=\S+:)|^\s*\.\. _.*(?:\n\s+http.*)?|^\s*:[\w-]+:(?: \S+)?$/gm,
    /(?::[\w-]+)+:(?=`)|`~[\w.]*\.|(?<=`[^`]*)<[^<>`]+>(?=`)|\.\. +[\w-]+ ?::/g,
  ],
  go: [],
  rs: [
    /#!?\[[^]*?\]$|^\W*#(?: .*)?$|(?<=```|~~~).*/gm,
    /^[/! *]*\[[^\]\n]+\]:\s*(?:\/\/[/!]\s*)?\S+|(?<=\])(?:\((?:[^()\s]|\(\))+\)|\[(?:`[^`]+`|[^\]])*\])|(?<=\[`?)[a-z]+@/gm,
  ],
};

const wordsOf = (text) => text.replace(/&#?\w+;/g, " ").match(/[\p{L}\p{N}]+/gu) ?? [];

/** A tag that a browser would not know hides its name. */
const KNOWN_HTML = /^<(?:\/?[a-z]+\d?\b|!--)/i;

function shownText(node) {
  const own = node.type === "html" && !KNOWN_HTML.test(node.value.trim()) ? "" : node.value;
  const inner = (node.children ?? []).map(shownText);
  const number = node.ordered
    ? node.children.flatMap((item, at) => [node.start + at, inner[at]])
    : inner;
  return [
    node.lang,
    node.meta,
    node.type === "definition" && node.label,
    own,
    node.alt,
    ...number,
    node.url,
    node.title,
    node.type.endsWith("Reference") && node.label,
  ]
    .filter((one) => one || one === 0)
    .join(" ");
}

/** The first word that is lost or out of order, with its neighbours. */
export function lostWord(comment, markdown, extension) {
  const words = wordsOf(
    NOT_WORDS[extension].reduce((text, pattern) => text.replace(pattern, " "), comment),
  );
  const shown = wordsOf(shownText(fromMarkdown(markdown))).join(" ");
  let offset = 0;
  for (const [at, word] of words.entries()) {
    // Markdown numbers its lists anew.
    if (/^\d+$/.test(word)) continue;
    offset = shown.indexOf(word, offset);
    if (offset < 0) return words.slice(Math.max(0, at - 3), at + 1).join(" ");
    offset += word.length;
  }
  return undefined;
}

/** Each doc comment in the source files below a folder, with its Markdown. */
export async function* docCommentsIn(folder) {
  for (const name of fs.readdirSync(folder, { recursive: true }).sort()) {
    const [file, extension] = [path.join(folder, name), path.extname(name).slice(1)];
    const stats =
      Object.hasOwn(NOT_WORDS, extension) && fs.statSync(file, { throwIfNoEntry: false });
    if (!stats || !stats.isFile() || stats.size > 500_000) continue;
    const text = fs.readFileSync(file, "utf8").replaceAll("\r\n", "\n");
    const parsed = await parseSource({ path: name, text });
    for (const docs of [parsed.docs, ...parsed.declarations.map((one) => one.docs)]) {
      const comment = docs.map(({ start, end }) => text.slice(start, end)).join("\n");
      if (comment !== "") yield { file, extension, comment, markdown: parsed.markdownOf(docs) };
    }
  }
}
