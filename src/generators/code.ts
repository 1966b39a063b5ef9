import type { RenderContext } from "../core/block.js";
import { mapRange, type LineRange } from "../text/line-ranges.js";
import { forRecentTexts } from "../text/memo.js";

export const linesOf = forRecentTexts((text): readonly string[] =>
  text.replace(/\n$/, "").split("\n"),
);

/** How a dialect writes a range. */
export interface RangeSyntax {
  /** Finds it in a tag. */
  readonly pattern: RegExp;
  spell(range: LineRange): string;
}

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

/**
 * Some lines of a file. The tag follows them. Where that is in doubt, the hook is stopped from
 * staging whatever now stands at their numbers.
 */
export async function readLines(
  context: RenderContext,
  path: string,
  range: LineRange,
  syntax: RangeSyntax,
): Promise<string[]> {
  const lines = linesOf(await context.read(path));
  context.comesFrom({ path, line: range.first, column: 1 });
  context.follows({
    path,
    follow({ text, isOwnEdit }, tag) {
      const moved = mapRange(lines, linesOf(text), range, isOwnEdit);
      // A range from line 1 may mean "the top".
      if (!moved || (range.first === 1 && moved.first > 1)) return undefined;
      return tag.replace(syntax.pattern, (written) => renumbered(written, moved, syntax));
    },
  });

  const previous = await context.previous(path);
  const moved = previous === undefined ? range : mapRange(linesOf(previous), lines, range);
  if (moved?.first !== range.first || moved.last !== range.last) {
    const [from, to] = [syntax.spell(range), moved && syntax.spell(moved)];
    context.object({
      code: "slid-range",
      message: to
        ? `the lines that this block shows have moved in ${path}, from ${from} to ${to}`
        : `this commit rewrites an end of ${from} in ${path}, so it is not clear which lines to show`,
      remedy: `Change the tag to ${to ?? "the right lines"} and stage it. To keep the old numbers, run \`docs-staged update\` and stage the result.`,
    });
  }
  return lines.slice(range.first - 1, range.last);
}

function renumbered(written: string, range: LineRange, syntax: RangeSyntax): string {
  const numbers = [range.first, range.last];
  const hasOneNumber = written.match(/\d+/g)?.length === 1;
  if (hasOneNumber && range.first < range.last) return syntax.spell(range);
  return written.replace(/\d+/g, () => String(numbers.shift()));
}
