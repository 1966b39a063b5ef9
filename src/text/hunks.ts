import { differences } from "./differences.js";

const CONTEXT = 3;
/** Comparing more lines than this could fill the memory. The whole file is then shown as replaced. */
const MAX_LINES = 1_000_000;
const NO_LINE_END = "\n\\ No newline at end of file\n";

interface Line {
  readonly sign: " " | "-" | "+";
  /** With its line end, if it has one. */
  readonly text: string;
}

function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

function compare(before: string, after: string): Line[] {
  const [old, fresh] = [linesOf(before), linesOf(after)];
  const signed = (sign: Line["sign"], lines: string[]): Line[] =>
    lines.map((text) => ({ sign, text }));
  const runs: Line[][] = [];
  let shown = 0;
  for (const { before: removed, after: added } of differences(old, fresh)) {
    runs.push(
      signed(" ", old.slice(shown, removed.start)),
      signed("-", old.slice(removed.start, removed.end)),
      signed("+", fresh.slice(added.start, added.end)),
    );
    shown = removed.end;
  }
  return [...runs, signed(" ", old.slice(shown))].flat();
}

/** Only the lines that differ, each after its sign. */
export function changedLines(before: string, after: string): string[] {
  return compare(`${before}\n`, `${after}\n`)
    .filter(({ sign }) => sign !== " ")
    .map(({ sign, text }) => sign + text.slice(0, -1));
}

function countLines(text: string): number {
  let count = Number(text !== "" && !text.endsWith("\n"));
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

function wholeHunk(before: string, after: string): string {
  const signed = (sign: string, text: string): string => {
    const lines = text.replace(/\n$/, "").split("\n");
    return sign + lines.join(`\n${sign}`) + (text.endsWith("\n") ? "\n" : NO_LINE_END);
  };
  return `@@ -1,${countLines(before)} +1,${countLines(after)} @@\n${signed("-", before)}${signed("+", after)}`;
}

/** The hunks of a unified diff. */
export function unifiedHunks(before: string, after: string): string {
  if (countLines(before) + countLines(after) > MAX_LINES) return wholeHunk(before, after);
  const lines = compare(before, after);
  const ranges: { start: number; end: number }[] = [];
  for (const [index, { sign }] of lines.entries()) {
    if (sign === " ") continue;
    const [last, start, end] = [ranges.at(-1), Math.max(0, index - CONTEXT), index + 1 + CONTEXT];
    if (last && start <= last.end) last.end = end;
    else ranges.push({ start, end });
  }

  // How many lines each side has before the hunk, less those that both share.
  const only = { "-": 0, "+": 0 };
  return ranges
    .map(({ start, end }) => {
      const hunk = lines.slice(start, end);
      const count = (wanted: Line["sign"]): number =>
        hunk.filter(({ sign }) => sign === wanted).length;
      const side = (own: "-" | "+", other: "-" | "+"): string => {
        const length = hunk.length - count(other);
        return `${own}${start - only[other] + (length > 0 ? 1 : 0)},${length}`;
      };
      const header = `@@ ${side("-", "+")} ${side("+", "-")} @@\n`;
      only["-"] += count("-");
      only["+"] += count("+");
      const body = hunk.map(({ sign, text }) =>
        text.endsWith("\n") ? sign + text : sign + text + NO_LINE_END,
      );
      return header + body.join("");
    })
    .join("");
}
