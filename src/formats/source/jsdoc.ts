import { dedent, trimEdges } from "../../text/lines.js";
import { codeSpan, fenced, replaceOutsideCode } from "../markdown/code.js";
import { findLeaves } from "../markdown/leaves.js";
import { escapeText, link } from "../markdown/writing.js";

// JSDoc, TSDoc and Javadoc as Markdown.

interface BlockTag {
  readonly name: string;
  readonly text: string;
}

/** The tags that make a list, by its title. */
const LISTS: Readonly<Record<string, RegExp>> = {
  Parameters: /^(?:param|arg|argument)$/,
  Properties: /^(?:prop|property)$/,
};
const PROSE =
  /^(?:description|desc|summary|remarks|file|fileoverview|overview|classdesc|packageDocumentation)$/;
/** Any other tag is for tools. */
const TITLES = new Map(
  Object.entries({
    ...{
      returns: "Returns",
      return: "Returns",
      yields: "Yields",
      throws: "Throws",
      exception: "Throws",
    },
    ...{
      default: "Default",
      defaultValue: "Default",
      deprecated: "Deprecated",
      since: "Since",
      see: "See",
    },
  }),
);
const INLINE_TAG = /\{@(link|linkcode|linkplain|code|literal)\s+((?:[^{}]|\{[^{}]*\})*)\}/g;

/** `language` is that of the examples. */
export function fromJsDoc(comment: string, language: string): string {
  const starts = matchOutsideFences(comment);
  const tags = starts.map(({ 0: { length }, 1: name = "", index }, at) => ({
    name,
    text: comment.slice(index + length, starts[at + 1]?.index).trimEnd(),
  }));
  const parts = [
    comment.slice(0, starts[0]?.index).trim(),
    ...tags.filter(({ name }) => PROSE.test(name)).map(({ text }) => text.trim()),
  ];
  for (const [title, names] of Object.entries(LISTS)) {
    const items = tags.filter(({ name }) => names.test(name)).map(({ text }) => listItem(text));
    if (items.length > 0) parts.push(`**${title}**`, items.join("\n"));
  }
  parts.push(
    ...tags.map((tag) => (tag.name === "example" ? example(tag.text, language) : titled(tag))),
  );
  return replaceOutsideCode(parts.filter(Boolean).join("\n\n"), INLINE_TAG, inlineTag);
}

/** A decorator in a fenced example is no tag. */
function matchOutsideFences(comment: string): RegExpExecArray[] {
  const fences = [...findLeaves(comment)].filter(({ kind }) => kind === "fence");
  return [...comment.matchAll(/^[ \t]?@([a-z]\w*)(?=[\s{]|$)/gm)].filter(
    ({ index }) => !fences.some(({ start, end }) => start < index && index < end),
  );
}

/** Splits `{type} rest`. A type may hold braces. */
function typeAndRest(text: string): [string | undefined, string] {
  const trimmed = text.trim();
  let depth = 0;
  for (const { 0: brace, index } of /^\{(?!@)/.test(trimmed) ? trimmed.matchAll(/[{}]/g) : []) {
    depth += brace === "{" ? 1 : -1;
    if (depth === 0)
      return [
        codeSpan(trimmed.slice(1, index).replace(/\s+/g, " ")),
        trimmed.slice(index + 1).trim(),
      ];
  }
  return [undefined, trimmed];
}

const flowed = (text: string, margin: string): string =>
  text.replace(/^-\s+/, "").replace(/\n[ \t]*(?=\S)/g, `\n${margin}`);

function listItem(text: string): string {
  const [type, rest] = typeAndRest(text);
  const [, optional, preset, name = optional ?? "", about = ""] =
    /^(?:\[([^\]=]+)(?:=((?:\[.*?\]|[^\]])*))?\]|(\S+))\s*([^]*)/.exec(rest) ?? [];
  const notes = [type, preset ? `default ${codeSpan(preset)}` : optional && "optional"].filter(
    Boolean,
  );
  return `- ${codeSpan(name)}${notes.length > 0 ? ` (${notes.join(", ")})` : ""}${about && `: ${flowed(about, "  ")}`}`;
}

function titled({ name, text }: BlockTag): string {
  const title = TITLES.get(name);
  const [type, rest] = typeAndRest(text);
  return title
    ? [`**${title}**`, [type, flowed(rest, "")].filter(Boolean).join(": ")].join(" ").trim()
    : "";
}

function example(text: string, language: string): string {
  const [, caption = "", code = ""] =
    /^[ \t]*(?:<caption>([^]*?)<\/caption>)?([^]*)/.exec(text) ?? [];
  const body = dedent(trimEdges(code));
  return [
    `**Example** ${caption}`.trim(),
    /^\s*(?:```|~~~)/m.test(body) ? body : fenced(body, language),
  ].join("\n\n");
}

function inlineTag([, tag, inner = ""]: RegExpExecArray): string {
  if (tag === "literal") return escapeText(inner);
  if (tag === "code") return codeSpan(inner.replace(/\s*\n\s*/g, " "));
  const [, target = "", label = ""] =
    /^([^\s|(]*(?:\([^)]*\))?)[\s|]*([^]*)/.exec(inner.trim()) ?? [];
  if (/^https?:/.test(target)) return link(label || escapeText(target), target);
  return label || codeSpan(target.replace(/^#/, ""));
}
