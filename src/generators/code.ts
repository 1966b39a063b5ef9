import type { RenderContext } from "../core/block.js";
import { linesOf, type LineRange, type RangeSyntax } from "../text/line-ranges.js";

/** `#L3-L9`, as GitHub links to lines. */
export const HASH_RANGE: RangeSyntax = {
  pattern: /#L\d+(?:-L?\d+)?(?![\w./])/,
  spell: ({ first, last }) => (first === last ? `#L${first}` : `#L${first}-L${last}`),
};

/** Reads `L3-L9`, `L3-9` or `L3`. */
export function parseRange(fragment: string): LineRange | undefined {
  const [, first, last = first] = /^L(\d+)(?:-L?(\d+))?$/.exec(fragment) ?? [];
  return first === undefined ? undefined : { first: Number(first), last: Number(last) };
}

/** Some lines of a file. The tag follows them when they move. */
export async function readLines(
  context: RenderContext,
  path: string,
  range: LineRange,
  syntax: RangeSyntax,
): Promise<string[]> {
  const text = await context.read(path);
  context.comesFrom({ path, line: range.first, column: 1 });
  context.follows({ path, text, range, syntax });
  return linesOf(text).slice(range.first - 1, range.last);
}
