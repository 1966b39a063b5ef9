import type { RenderContext, Rendered } from "../../core/block.js";
import { Problem } from "../../core/diagnostic.js";
import { readLines } from "../../generators/code.js";
import { linesOf, type LineRange, type RangeSyntax } from "../../text/line-ranges.js";
import { indentationOf } from "../../text/lines.js";

export interface Request {
  /** `PATH` or `PATH#L3-L9`. */
  readonly reference: string;
  /** Where the path starts. */
  readonly folder: string;
  readonly indent: string;
  readonly inFirstLine: boolean;
}

/** Both ends are required, even for one line. */
const RANGE: RangeSyntax = {
  pattern: /#L\d+-L\d+/,
  spell: ({ first, last }) => `#L${first}-L${last}`,
};

export async function renderSnippet(
  context: RenderContext,
  request: Request,
): Promise<Rendered | undefined> {
  const { reference, folder, indent, inFirstLine } = request;
  const [written = "", fragment] = reference.split(/(?=#)(.*)/s);
  const path = pathOf(context, written, folder);
  if (inFirstLine && !(await isOrWasThere(context, path))) return undefined;
  context.comesFrom({ path, line: 1, column: 1 });

  const range = fragment === undefined ? undefined : rangeOf(fragment);
  if (fragment !== undefined && !range) {
    context.warn({
      code: "bad-range",
      message: `${fragment} is not a range of lines, so the fence keeps its text`,
      remedy: "Give both ends, counted from 1, as in #L3-L9. One line is #L3-L3.",
    });
    return undefined;
  }
  // The page itself holds this very fence, and reading it would be a cycle.
  const lines =
    path === context.path && !range ? undefined : await readSnippet(context, path, range);
  if (!lines || lines.some((line) => line.includes("```"))) {
    context.warn({
      code: "fence-in-snippet",
      message: `the text of ${reference} holds a fence, so this one keeps its text`,
      remedy:
        'Give a range of lines without it, or use the tag {=code:"PATH"}, which can show one.',
    });
    return undefined;
  }
  const shown = [...(inFirstLine ? [""] : []), ...withoutMargin(lines)];
  const body = `\n${shown.map((line) => indent + line).join("\n")}\n`;
  return { body, accepts: (stored) => stored.trimEnd() === body.trimEnd() };
}

function pathOf(context: RenderContext, written: string, folder: string): string {
  if (!/^[/\\]/.test(written)) return context.locate(written, folder, folder);
  throw new Problem({
    code: "forbidden-path",
    message: `${written} leads outside the repository: to embedme, / is the machine's root`,
    remedy: "Give a relative path, or put <!-- embedme-ignore-next --> before the fence.",
  });
}

/** A first line that names no file is a plain comment, unless this commit removes the file. */
async function isOrWasThere(context: RenderContext, path: string): Promise<boolean> {
  return ((await context.peek(path)) ?? (await context.hints.previous(path))) !== undefined;
}

function rangeOf(fragment: string): LineRange | undefined {
  const [first = 0, last = 0] = /^#L(\d+)-L(\d+)$/.exec(fragment)?.slice(1).map(Number) ?? [];
  return first >= 1 && last >= first ? { first, last } : undefined;
}

/** A final line end counts as the start of one more line, which is empty. */
async function readSnippet(
  context: RenderContext,
  path: string,
  range: LineRange | undefined,
): Promise<string[]> {
  const text = await context.read(path);
  if (!range) return text.split("\n");
  const lines = await readLines(context, path, range, RANGE);
  const { length } = linesOf(text);
  if (lines.length === 0) {
    context.warn(
      {
        code: "empty-range",
        message: `${RANGE.spell(range)} starts after the last line of ${path}, so the fence is empty`,
        remedy: `Give lines from 1 to ${length}.`,
      },
      "flaw",
    );
    return [""];
  }
  return range.last > length && text.endsWith("\n") ? [...lines, ""] : lines;
}

/** Unlike `dedent`, it counts characters, so that a tab stands for a space. */
function withoutMargin(lines: readonly string[]): string[] {
  const margin = lines.reduce(
    (least, line) => (line === "" ? least : Math.min(least, indentationOf(line).length)),
    Infinity,
  );
  return lines.map((line) => line.slice(margin));
}
