// The API may be called from plain JavaScript, where no compiler has checked its options.
import type { Schema } from "../config/schema-parts.js";
import { describe, fits } from "../config/validate.js";
import { isTable } from "../formats/data/values.js";
import { usageProblem } from "../session/arguments.js";
import type { CommonOptions } from "../session/result.js";
import { didYouMean } from "../text/nearest.js";

const TEXT: Schema = { type: "string" };
const TEXTS: Schema = { type: "array", items: TEXT };
const OPTIONS = new Map<string, Schema>(
  Object.entries({
    cwd: TEXT,
    config: TEXT,
    since: TEXT,
    path: TEXT,
    files: TEXTS,
    paths: TEXTS,
    mode: { enum: ["stage", "write", "block"] },
    strict: { type: "boolean" },
    dryRun: { type: "boolean" },
    willStage: { type: "boolean" },
  }),
);

function requireFit(name: string, value: unknown, schema: Schema): void {
  const items: unknown[] = Array.isArray(value) ? value : [];
  if (fits(value, schema) && items.every((item) => fits(item, schema.items ?? {}))) return;
  throw usageProblem(`${name} has a wrong value`, `Give it ${describe(schema)}.`);
}

export function requireString(text: unknown): void {
  requireFit("the text", text, TEXT);
}

/** The options, with what every command takes. A key that is like none of ours is passed over. */
export function checkedOptions<Given extends { cwd?: string }>(
  given: Given,
): Given & CommonOptions {
  if (!isTable(given)) throw usageProblem("the options are not an object", "Give one, or none.");
  for (const [key, value] of Object.entries<unknown>(given)) {
    const schema = OPTIONS.get(key);
    if (schema && value !== undefined) requireFit(`the option "${key}"`, value, schema);
    const suggestion = schema ? "" : didYouMean(key, OPTIONS.keys());
    if (suggestion !== "") throw usageProblem(`"${key}" is not an option`, suggestion.trimEnd());
  }
  const known = Object.entries(given).filter(([key]) => OPTIONS.has(key));
  return {
    ...(Object.fromEntries(known) as Given),
    cwd: given.cwd ?? ".",
    env: { ...process.env },
  };
}
