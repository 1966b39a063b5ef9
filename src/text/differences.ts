import type { diffArrays } from "diff";
import { createRequire } from "node:module";
import type { Span } from "./source.js";

/** Myers' algorithm is quadratic in this. Past it, the differing middle counts as replaced. */
const MAX_EDITS = 1000;

/** A run of items that another has replaced. Either may be empty. */
export interface Replacement {
  readonly before: Span;
  readonly after: Span;
}

/** Where two lists of lines or words differ, in order. */
export function differences(before: readonly string[], after: readonly string[]): Replacement[] {
  const most = Math.min(before.length, after.length);
  let head = 0;
  while (head < most && before[head] === after[head]) head++;
  let tail = 0;
  while (tail < most - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const removed = before.slice(head, before.length - tail);
  const added = after.slice(head, after.length - tail);
  const parts = align(removed, added) ?? [
    { count: removed.length, removed: true, added: false },
    { count: added.length, removed: false, added: true },
  ];

  const found: Replacement[] = [];
  let [old, fresh] = [head, head];
  for (const part of parts.filter(({ count }) => count > 0)) {
    const continued = found.at(-1)?.before.end === old && (part.added || part.removed);
    const start = continued ? found.pop() : undefined;
    const [oldStart, freshStart] = [start?.before.start ?? old, start?.after.start ?? fresh];
    if (!part.added) old += part.count;
    if (!part.removed) fresh += part.count;
    if (part.added || part.removed)
      found.push({
        before: { start: oldStart, end: old },
        after: { start: freshStart, end: fresh },
      });
  }
  return found;
}

/** Undefined if the two have nothing in common, and the library need not be loaded. */
function align(
  removed: string[],
  added: string[],
): { count: number; added: boolean; removed: boolean }[] | undefined {
  const old = new Set(removed);
  if (!added.some((item) => old.has(item))) return undefined;
  const library = createRequire(import.meta.url)("diff/lib/diff/array.js") as {
    diffArrays: typeof diffArrays;
  };
  return library.diffArrays(removed, added, { maxEditLength: MAX_EDITS });
}
