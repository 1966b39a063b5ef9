// Javadoc's HTML as Markdown. What Markdown has no form for, such as a table, stays HTML.
import { dedent, trimEdges } from "../../../text/lines.js";
import { splice } from "../../../text/source.js";
import { fenced } from "../../markdown/code.js";
import type { DocSetting } from "../language.js";
import { findInlineTags, readLink } from "./inline-tags.js";
import { fromJsDoc } from "./jsdoc.js";
import { asProse } from "./prose.js";

const PREFORMATTED = /(<blockquote>\s*)?<pre\b[^>]*>([^]*?)<\/pre>(\s*<\/blockquote>)?/gi;
const ENTITIES: Readonly<Record<string, string>> = {
  lt: "<",
  gt: ">",
  amp: "&",
  quot: '"',
  nbsp: " ",
};
/** Stand round the number of a piece that the conversion of HTML must not touch. */
const HELD = /\uE001(\d+)\uE002/g;

export function fromJavadoc(comment: string, setting: DocSetting): string {
  const held: string[] = [];
  const hold = (piece: string): string => `\uE001${held.push(piece) - 1}\uE002`;
  const holdCode = (code: string, language = "java"): string =>
    `\n\n${hold(fenced(dedent(trimEdges(code)), language))}\n\n`;
  const restore = (text: string): string =>
    text.replace(HELD, (_, at: string) => held[Number(at)] ?? "");

  const tags = findInlineTags(comment).map((tag) => {
    const [, attributes = "", code] = /^([^:]*):[ \t]*\n([^]*)/.exec(tag.text) ?? [];
    const isSnippet = tag.name === "snippet" && code !== undefined;
    const language = /lang=["']?(\w+)/.exec(attributes)?.[1];
    return {
      ...tag,
      text: isSnippet ? holdCode(code, language) : hold(comment.slice(tag.start, tag.end)),
    };
  });
  const text = splice(comment, tags)
    .replace(
      PREFORMATTED,
      (_, before: string | undefined, code: string, after: string | undefined) => {
        const fence = holdCode(plainCode(restore(decoded(code))));
        return before && after ? fence : `${before ?? ""}${fence}${after ?? ""}`;
      },
    )
    .replace(/^[ \t]+/gm, "")
    .replace(/\s*<p>\s*/gi, "\n\n")
    .replace(/<\/p>/gi, "")
    .replace(
      /\s*<h\d\b[^>]*>\s*([^]*?)\s*<\/h\d>\s*/gi,
      (_, title: string) => `\n\n**${title.replace(/\s+/g, " ")}**\n\n`,
    );
  const prose = text
    .split(/\n{2,}|\n(?=@)/)
    .map((one) => (one.startsWith("<") ? one : asProse(one, { html: "all" })));
  const markdown = withLists(prose.join("\n\n")).replace(/\n{3,}/g, "\n\n");
  // A fence in a list item needs that item's indentation on each line.
  const whole = markdown.replace(/^( *)(.*)/gm, (line, indent: string) =>
    line.replace(HELD, (one) => restore(one).replaceAll("\n", `\n${indent}`)),
  );
  return fromJsDoc(whole, "java", setting);
}

function decoded(html: string): string {
  return html
    .replace(/<\/?(?:code|b|i|em|strong|var|tt|span|a)\b[^<>]*>/gi, "")
    .replace(/&#(x?[\da-f]{1,5});|&(\w+);/gi, (entity, number: string | undefined, name: string) =>
      number
        ? String.fromCodePoint(Number(number.replace(/^x/i, "0x")) || 63)
        : (ENTITIES[name] ?? entity),
    );
}

function plainCode(code: string): string {
  const edits = findInlineTags(code).flatMap((tag) => {
    if (/^(?:code|literal)$/.test(tag.name)) return tag;
    const [target, label] = readLink(tag, "java");
    return tag.name.startsWith("link") ? { ...tag, text: label || target } : [];
  });
  return splice(code, edits);
}

/** A list ends with its closing tag, or at the latest with the next block tag. */
function withLists(html: string): string {
  const markers: string[] = [];
  const margin = (depth: number): string => " ".repeat(markers.slice(0, depth).join("").length);
  let isInTable = false;
  return html
    .replace(
      /<(\/?)table\b|\s*<(\/?)(ul|ol|li)\b[^>]*>\s*|\n+(?=@)|\n+/gi,
      (
        found,
        endsTable: string | undefined,
        closes: string,
        name: string | undefined,
        at: number,
      ) => {
        if (endsTable !== undefined) isInTable = endsTable === "";
        if (isInTable || endsTable !== undefined) return found;
        if (name === undefined) {
          if (html[at + found.length] === "@") markers.length = 0;
          return found + margin(markers.length);
        }
        if (name.toLowerCase() === "li")
          return closes ? "" : `\n${margin(markers.length - 1)}${markers.at(-1) ?? "- "}`;
        if (closes) markers.pop();
        else markers.push(name.toLowerCase() === "ol" ? "1. " : "- ");
        if (closes) return `\n\n${margin(markers.length)}`;
        return markers.length > 1 ? "" : "\n";
      },
    )
    .replace(/ +$/gm, "");
}
