// A table, spelt and padded as Prettier leaves one.
import { eastAsianWidth } from "get-east-asian-width";
import { stripVTControlCharacters } from "node:util";
import { tooLarge } from "../../core/limits.js";
import { asCell } from "./tables.js";
import { tableCell } from "./writing.js";

// Built at run time, since the compiler's target lacks the `v` flag.
const EMOJI = new RegExp(String.raw`\p{RGI_Emoji}`, "gv");
/** What could be read as markup. An underscore inside a word cannot. */
const MARKUP = /[\\`*[<~|]|&(?=#?\w+;)|\$(?=.*\$)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu;
/** GitHub links these as they stand, and would show a backslash in one. */
const ADDRESS = /(\bhttps?:\/\/(?:(?!&#?\w+;)[^\s<>\\`])*[\w/]|\bwww\.[\w.-]+\/[\w./~%?=#-]*[\w/])/;

/** Throws for one of more than `limit` characters, before it is padded. */
export function alignedTable(
  rows: readonly (readonly string[])[],
  { isMarkdown = false, mdx = false, limit = Infinity } = {},
): string {
  const lineBreak = mdx ? "<br />" : "<br>";
  const cellOf = (text: string): string =>
    isMarkdown ? asCell(text, lineBreak) : asText(text, mdx, lineBreak);
  const [header = [], ...body] = rows.map((row) => row.map(cellOf));
  const widths = header.map((_, at) =>
    [header, ...body].reduce((most, row) => Math.max(most, widthOf(row[at] ?? "")), 3),
  );
  if (widths.reduce((sum, width) => sum + width + 3, 2) * (rows.length + 1) > limit)
    throw tooLarge("the table, with each cell as wide as its column,", limit);
  return [header, widths.map((width) => "-".repeat(width)), ...body]
    .map((row) =>
      widths.map((width, at) => (row[at] ?? "") + " ".repeat(width - widthOf(row[at] ?? ""))),
    )
    .map((cells) => `| ${cells.join(" | ")} |`)
    .join("\n");
}

function asText(text: string, mdx: boolean, lineBreak: string): string {
  const escape = (part: string, at: number, parts: readonly string[]): string => {
    // An address runs on up to a space or a `<`, and would take in the backslash of an escape.
    const isBare =
      !/[|*[\]$]/.test(part) && !/^\S*\\/.test((parts[at + 1] ?? "").replace(MARKUP, "\\$&"));
    if (at % 2 === 1 && isBare) return part;
    if (at % 2 === 1 && part.startsWith("http")) return `<${tableCell(part)}>`;
    const escaped = part.replace(MARKUP, "\\$&");
    return mdx ? escaped.replaceAll("{", "\\{") : escaped;
  };
  return stripVTControlCharacters(text)
    .trim()
    .split(/\s*\n\s*/)
    .map((line) =>
      line
        .replace(/[ \p{Cc}]+/gu, " ")
        .split(ADDRESS)
        .map(escape)
        .join(""),
    )
    .join(lineBreak);
}

/** In the columns of a terminal. */
function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  const visible = text.replace(EMOJI, "  ").replace(/[\u0300-\u036F]|[\uFE00-\uFE0F]/g, "");
  return Array.from(visible).reduce(
    (sum, character) => sum + eastAsianWidth(character.codePointAt(0) ?? 0),
    0,
  );
}
