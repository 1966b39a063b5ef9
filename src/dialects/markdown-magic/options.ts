import { Problem } from "../../core/diagnostic.js";
import type { Table } from "../../formats/data/values.js";
import { parseAttributes } from "./attributes.js";
import type { Opener } from "./tags.js";

export function parseOptions({ notation, optionText }: Opener, keepsTyped = false): Table {
  return notation === "query" ? parseQuery(optionText) : parseAttributes(optionText, keepsTyped);
}

/** Every value is a raw string, so `collapse=false` switches an option on. */
function parseQuery(text: string): Table {
  const entries = text.split("&").flatMap((piece): [string, string][] => {
    const equals = piece.indexOf("=");
    const value = piece.slice(equals + 1);
    return equals > 0 && value !== "" ? [[piece.slice(0, equals), value]] : [];
  });
  return Object.fromEntries(entries);
}

export function textOption(options: Table, key: string): string | undefined {
  const value = options[key];
  return typeof value === "number" || (typeof value === "string" && value !== "")
    ? String(value)
    : undefined;
}

export function numberOption(options: Table, key: string): number | undefined {
  const text = textOption(options, key);
  if (text === undefined) return undefined;
  if (/^[-+]?\d+$/.test(text.trim())) return Number(text);
  throw badOption(`\`${key}\` is "${text}", not a whole number`, `${key}=2`);
}

/** An array, or a string with commas. */
export function listOption(options: Table, key: string): string[] {
  const value = options[key];
  const items: unknown[] = Array.isArray(value) ? value : [textOption(options, key)?.split(",")];
  return items
    .flat()
    .map((item) => textOption({ item }, "item")?.trim() ?? "")
    .filter((item) => item !== "");
}

/** Use it inside `withComputeLimit`: it comes from a tag. */
export function patternOption(key: string, source: string, flags = ""): RegExp {
  try {
    return new RegExp(source, flags);
  } catch {
    throw badOption(`\`${key}\` is not a valid regular expression`, `${key}=name`);
  }
}

export function badOption(message: string, example: string): Problem {
  return new Problem({ code: "bad-tag", message, remedy: `Write it as in \`${example}\`.` });
}
