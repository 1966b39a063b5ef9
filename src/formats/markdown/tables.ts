import { slice, splice } from "../../text/source.js";
import { codeSpan } from "./code.js";
import { findLeaves } from "./leaves.js";
import { tableCell } from "./writing.js";

/** A row, split as GitHub splits it. */
export function cellsOf(row: string): string[] {
  return row
    .trim()
    .replace(/^\||(?<!\\)\|$/g, "")
    .split(/(?<!\\)\|/);
}

/** Markdown of any length on the one line that a cell has. A fence becomes code spans. */
export function asCell(markdown: string, lineBreak: string): string {
  const fences = [...findLeaves(markdown)].filter(({ kind }) => kind === "fence");
  const spans = fences.map((fence) => {
    const lines = slice(markdown, fence).split("\n").slice(1, -1);
    return { ...fence, text: lines.map((line) => line && codeSpan(line)).join("\n") };
  });
  return tableCell(splice(markdown, spans).trim()).replaceAll("\n", lineBreak);
}
