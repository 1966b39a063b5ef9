// Which closing tag belongs to which opening one, for every dialect.
import type { Tagged } from "../core/block.js";
import { remember } from "../text/memo.js";
import type { Span } from "../text/source.js";

export interface PairingRules<T> {
  /** Only tags of one group can be a pair. */
  readonly groupOf: (tag: T) => unknown;
  /** `waiting` is the nearest open tag of its group. A tag that `cancels` leaves that one unclosed. */
  readonly roleOf: (tag: T, waiting: T | undefined) => "opens" | "closes" | "cancels" | undefined;
  /** The pairs that may stand inside a pair. */
  readonly nesting: "any" | "other-groups" | "none";
}

/**
 * The closing tag of each opening tag that has one. It belongs to the nearest. Were it the first,
 * a tag that lacks its own would take in all the text down to the end of the next block.
 */
export function findClosings<T>(tags: readonly T[], rules: PairingRules<T>): Map<T, T> {
  const closings = new Map<T, T>();
  const unclosed = new Map<unknown, T[]>();
  for (const tag of tags) {
    const waiting = remember(unclosed, rules.groupOf(tag), () => []);
    const role = rules.roleOf(tag, waiting.at(-1));
    if (role === "opens") waiting.splice(rules.nesting === "any" ? waiting.length : 0, 1, tag);
    else if (role !== undefined) {
      const opening = waiting.pop();
      if (opening === undefined || role === "cancels") continue;
      closings.set(opening, tag);
      if (rules.nesting === "none") unclosed.clear();
    }
  }
  return closings;
}

/** With no `closing`, the body and the closing tag are empty. */
export function spansOf(opening: Span, closing?: Span): Omit<Tagged, "name"> {
  const { start, end } = closing ?? { start: opening.end, end: opening.end };
  return {
    open: { start: opening.start, end: opening.end },
    body: { start: opening.end, end: start },
    close: { start, end },
  };
}
