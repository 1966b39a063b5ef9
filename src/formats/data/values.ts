import { Problem } from "../../core/diagnostic.js";
import type { Place } from "../../text/source.js";

export type Table = Readonly<Record<string, unknown>>;

export function isTable(value: unknown): value is Table {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Never finds what a table merely inherits, such as `constructor`. */
export function ownValue(table: unknown, key: string): unknown {
  const isContainer = typeof table === "object" && table !== null;
  return isContainer && Object.hasOwn(table, key) ? (table as Table)[key] : undefined;
}

/** The value under some keys, joined by dots. */
export function valueUnder(data: unknown, keys: string): unknown {
  return keys.split(".").reduce(ownValue, data);
}

export function entriesOf(value: unknown): [string, unknown][] {
  return isTable(value) ? Object.entries(value) : [];
}

/** For a key that takes one value or a list of them. */
export function listOf(value: unknown): unknown[] {
  return [value ?? []].flat();
}

/** A number that would not print as it was typed (`1.10`, `007`, twenty digits) stays text. */
export function asTyped(value: number, typed: string): number | string {
  return String(value) === typed && Math.abs(value) <= Number.MAX_SAFE_INTEGER ? value : typed;
}

export function syntaxProblem(format: string, cause: string, place: Place): Problem {
  return new Problem({
    code: "bad-data",
    message: `this is not valid ${format}: ${cause}`,
    remedy: "Correct the syntax at this place.",
    place,
  });
}
