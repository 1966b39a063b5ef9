import type { RenderContext } from "../core/block.js";
import { forRecentTexts } from "../text/memo.js";

/** From 1, and inclusive. `last` may be past the end. */
export interface LineRange {
  readonly first: number;
  readonly last: number;
}

export const linesOf = forRecentTexts((text): readonly string[] =>
  text.replace(/\n$/, "").split("\n"),
);

/**
 * Some lines of a file. If the commit has moved them, the hook is stopped from staging whatever
 * now stands at their numbers. `spell` writes a range as the tag would.
 */
export async function readLines(
  context: RenderContext,
  path: string,
  range: LineRange,
  spell: (range: LineRange) => string,
): Promise<string[]> {
  const lines = linesOf(await context.read(path));
  context.comesFrom({ path, line: range.first, column: 1 });
  const previous = await context.previous(path);
  const moved = previous === undefined ? undefined : findMoved(linesOf(previous), lines, range);
  if (moved) {
    context.object({
      code: "slid-range",
      message: `the lines that this block shows have moved in ${path}, from ${spell(range)} to ${spell(moved)}`,
      remedy: `Change the tag to ${spell(moved)} and stage it. To keep the old numbers, run \`docs-staged update\` and stage the result.`,
    });
  }
  return lines.slice(range.first - 1, range.last);
}

function findMoved(
  before: readonly string[],
  after: readonly string[],
  range: LineRange,
): LineRange | undefined {
  const snippet = before.slice(range.first - 1, range.last);
  if (snippet.join("").trim() === "") return undefined;
  const starts = startsOf(snippet, after);
  // A copy that was there before does not show that these lines moved: they were edited.
  if (starts.includes(range.first) || starts.length < startsOf(snippet, before).length) {
    return undefined;
  }
  const [first] = starts.sort((a, b) => Math.abs(a - range.first) - Math.abs(b - range.first));
  return first === undefined ? undefined : { first, last: first + snippet.length - 1 };
}

/** The lines at which `snippet` stands whole. */
function startsOf(snippet: readonly string[], lines: readonly string[]): number[] {
  const [needle, haystack] = [`\n${snippet.join("\n")}\n`, `\n${lines.join("\n")}\n`];
  const starts = [];
  let line = 1;
  let counted = 0;
  for (
    let at = haystack.indexOf(needle);
    at >= 0;
    at = haystack.indexOf(needle, at + needle.length - 1)
  ) {
    for (; counted < at; counted++) if (haystack[counted] === "\n") line++;
    starts.push(line);
  }
  return starts;
}
