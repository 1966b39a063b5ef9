// `{@link Kettle}` and its like, in JSDoc and Javadoc.
import { splice, type Edit } from "../../../text/source.js";
import { codeSpan, matchOutsideCode } from "../../markdown/code.js";
import { findLeaves } from "../../markdown/leaves.js";
import { escapeText, link } from "../../markdown/writing.js";
import type { DocSetting } from "../language.js";

export interface InlineTag extends Edit {
  readonly name: string;
  /** The text of `[text]{@link …}`. */
  readonly label: string | undefined;
}

const OPENING = /(?:\[([^\]\n]+)\](?=\{@link))?\{@(\w+)\s?/g;

/** The outermost ones among `openings`, each with what stands inside it as its `text`. */
export function findInlineTags(
  text: string,
  openings: Iterable<RegExpExecArray> = text.matchAll(OPENING),
): InlineTag[] {
  const tags: InlineTag[] = [];
  for (const { 0: opening, 1: label, 2: name = "", index: start } of openings) {
    if (start < (tags.at(-1)?.end ?? 0)) continue;
    let [end, depth] = [start + opening.length, 1];
    while (end < text.length && depth > 0) depth += { "{": 1, "}": -1 }[text.charAt(end++)] ?? 0;
    if (depth === 0)
      tags.push({ name, label, start, end, text: text.slice(start + opening.length, end - 1) });
  }
  return tags;
}

/** The target of a link, as its tool shows it, and the text that stands for it, if any. */
export function readLink(
  { text, label }: InlineTag,
  language: string,
): [target: string, label: string] {
  const [, target = "", own = ""] =
    /^(https?:[^\s|]*|[^\s|(]*(?:\([^)]*\))?)[\s|]*([^]*)/.exec(text.trim()) ?? [];
  const shown =
    language === "java" && !target.includes("://") ? target.replace(/(?<=.)#+/, ".") : target;
  return [shown.replace(/^#+/, "").replace(/\s+/g, " "), label ?? own];
}

export function withInlineTags(text: string, language: string, setting: DocSetting): string {
  const html = text.includes("<")
    ? [...findLeaves(text)].filter(({ kind }) => kind === "html")
    : [];
  const edits = findInlineTags(text, matchOutsideCode(text, OPENING)).flatMap((tag) => {
    // Markdown is not read in a block of HTML, such as a table.
    const isInHtml = html.some(({ start, end }) => start <= tag.start && tag.start < end);
    const asText = isInHtml
      ? (one: string) => one.replace(/[<&]/g, (sign) => `&#${sign.charCodeAt(0)};`)
      : escapeText;
    const asCode = (one: string): string =>
      isInHtml ? `<code>${asText(one)}</code>` : codeSpan(one);
    const inner = tag.text.replace(/\s*\n\s*/g, " ").trimStart();
    const edit = (markdown: string): Edit => ({ ...tag, text: markdown });
    const nested = (one: string): string => withInlineTags(one, language, setting);

    if (tag.name === "literal") return edit(asText(inner));
    if (/^(?:code|systemProperty)$/.test(tag.name)) return edit(inner && asCode(inner));
    if (tag.name === "value")
      return edit(
        asCode(setting.constant(inner.trim()) ?? (inner.replace(/^#/, "") || "{@value}")),
      );
    if (tag.name === "return") return edit(`Returns ${nested(tag.text.trim())}.`);
    if (tag.name === "summary") return edit(nested(tag.text));
    if (!/^link(?:code|plain)?$/.test(tag.name)) return [];
    const [target, label] = readLink(tag, language);
    if (/^https?:/.test(target)) return edit(link(nested(label) || escapeText(target), target));
    return edit(nested(label) || asCode(target));
  });
  return splice(text, edits);
}
