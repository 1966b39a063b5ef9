// What opens in one Markdown block and closes in a later one: admonitions, elements, shortcodes.
import type { Leaf } from "../formats/markdown/leaves.js";
import { remember } from "../text/memo.js";
import { slice, type Span } from "../text/source.js";

interface Syntax {
  /** Two marks belong together if their first groups are the same. */
  readonly opens: RegExp;
  readonly closes: RegExp;
}

const CONTAINERS: readonly Syntax[] = [
  { opens: /^[ \t]*([:/])\1{2,}[ \t]*[^\s:/]/gm, closes: /^[ \t]*([:/])\1{2,}[ \t]*$/gm },
  { opens: /<([a-z][\w.:-]*)(?=[\s>]|$)(?![^<>]*\/>)/gi, closes: /<\/([a-z][\w.:-]*)\s*>/gi },
  { opens: /\{%-?\s*(?!end)(\w+)/g, closes: /\{%-?\s*(?:end|\/)(\w+)/g },
  { opens: /\{\{[<%]\s*([\w-]+)/g, closes: /\{\{[<%]\s*\/\s*([\w-]+)/g },
];
const EXPRESSION: Syntax = { opens: /(?<!\\)\{/g, closes: /(?<!\\)\}/g };
const MAY_HOLD_MARK = /[<{}]|:::|\/\/\//;
const CODE_SPAN = /(?<!`)(`+)[^`\n]+\1/g;

export interface Containers {
  /** From each opening mark to its closing one. A block holds both, or neither. */
  readonly containers: readonly Span[];
  /** MDX's, in which no tag can stand. */
  readonly expressions: readonly Span[];
}

export function findContainers(text: string, leaves: readonly Leaf[]): Containers {
  const prose = leaves
    .filter((leaf) => leaf.kind !== "fence" && MAY_HOLD_MARK.test(slice(text, leaf)))
    .map((leaf) => ({
      start: leaf.start,
      text: slice(text, leaf).replace(CODE_SPAN, ({ length }) => "`".repeat(length)),
    }));
  return {
    containers: CONTAINERS.flatMap((syntax) => pairsOf(prose, syntax)),
    expressions: pairsOf(prose, EXPRESSION),
  };
}

/** A mark with no partner, such as `<br>`, is passed over. */
function pairsOf(
  parts: readonly { start: number; text: string }[],
  { opens, closes }: Syntax,
): Span[] {
  const open = new Map<string, number[]>();
  const pairs: Span[] = [];
  for (const part of parts) {
    const closers = new Set(part.text.matchAll(closes));
    const marks = [...part.text.matchAll(opens), ...closers].sort((a, b) => a.index - b.index);
    for (const mark of marks) {
      const starts = remember(open, mark[1] ?? "", () => []);
      const offset = part.start + mark.index;
      if (!closers.has(mark)) starts.push(offset);
      else {
        const start = starts.pop();
        if (start !== undefined && start < part.start) pairs.push({ start, end: offset + 1 });
      }
    }
  }
  return pairs;
}

/** The offset of a mark in `span` whose partner is outside it. */
export function loneMarkIn(span: Span, containers: readonly Span[]): number | undefined {
  const isInside = (offset: number): boolean => span.start <= offset && offset < span.end;
  const cut = containers.find(({ start, end }) => isInside(start) !== isInside(end - 1));
  return cut && (isInside(cut.start) ? cut.start : cut.end - 1);
}
