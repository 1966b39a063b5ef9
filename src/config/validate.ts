import type { Finding } from "../core/diagnostic.js";
import { isTable, ownValue, type Table } from "../formats/data/values.js";
import { didYouMean } from "../text/nearest.js";
import { escapePattern } from "../text/quoting.js";
import { placeAt, type Place, type Source } from "../text/source.js";
import type { Schema } from "./schema-parts.js";

export interface Validation {
  /** The value with its keys as the schema spells them, less those that it does not know. */
  readonly value: unknown;
  readonly invalid: readonly Finding[];
  readonly unknownKeys: readonly Finding[];
}

/** `spell` gives a key of the schema as this kind of file writes it. */
export function validate(
  value: unknown,
  schema: Schema,
  source: Source,
  spell = (key: string): string => key,
): Validation {
  const invalid: Finding[] = [];
  const unknownKeys: Finding[] = [];

  const keysOf = ({ properties = {} }: Schema): string =>
    `The keys here are ${Object.keys(properties).map(spell).join(", ")}.`;

  function visit(given: unknown, outer: Schema, keys: readonly string[]): unknown {
    const expected = outer.anyOf ? bestFit(given, outer.anyOf) : outer;
    if (!expected || !fits(given, expected)) {
      invalid.push({
        code: "bad-config",
        message: `${keys.length > 0 ? `"${keys.join(".")}"` : "the config"} has a wrong value`,
        remedy: `Give it ${describe(outer)}.${outer.properties ? ` ${keysOf(outer)}` : ""}`,
        place: placeOfKey(source, keys),
      });
      return undefined;
    }
    const { items, type } = expected;
    if (items && Array.isArray(given)) {
      return given.map((item, index) => visit(item, items, [...keys, String(index)]));
    }
    if (type === "object" && isTable(given)) return visitTable(given, expected, keys);
    return type === "number" || type === "integer" ? toNumber(given) : given;
  }

  function visitTable(given: Table, expected: Schema, keys: readonly string[]): Table {
    const known = new Map(
      Object.entries(expected.properties ?? {}).map((entry) => [spell(entry[0]), entry]),
    );
    const entries: [string, unknown][] = [];
    for (const [key, member] of Object.entries(given)) {
      if (member === undefined) continue;
      const [name, memberSchema] = known.get(key) ?? [key, expected.additionalProperties];
      const path = [...keys, key];
      if (memberSchema) entries.push([name, visit(member, memberSchema, path)]);
      else {
        unknownKeys.push({
          code: "unknown-key",
          message: `"${path.join(".")}" is not a known key`,
          remedy: `${didYouMean(key, known.keys())}${keysOf(expected)}`,
          place: placeOfKey(source, path),
        });
      }
    }
    return Object.fromEntries(entries);
  }

  return { value: visit(value, schema, []), invalid, unknownKeys };
}

function bestFit(value: unknown, options: readonly Schema[]): Schema | undefined {
  return options.find((option) => fits(value, option));
}

/** Data files keep a number such as `1_000` as it was typed. */
function toNumber(value: unknown): number {
  if (typeof value === "string" && /^\d/.test(value)) return Number(value.replaceAll("_", ""));
  return typeof value === "number" ? value : NaN;
}

export function fits(value: unknown, schema: Schema): boolean {
  const { minimum = -Infinity, maximum = Infinity, required = [] } = schema;
  switch (schema.type) {
    case undefined:
      return schema.enum?.includes(value as string) ?? true;
    case "object":
      return isTable(value) && required.every((key) => ownValue(value, key) !== undefined);
    case "array":
      return Array.isArray(value);
    case "number":
    case "integer": {
      const number = toNumber(value);
      const isWhole = schema.type === "number" || Number.isInteger(number);
      return isWhole && number >= minimum && number <= maximum;
    }
    default:
      return typeof value === schema.type;
  }
}

export function describe(schema: Schema): string {
  if (schema.anyOf) return schema.anyOf.map(describe).join(", or ");
  if (schema.enum) return `one of ${schema.enum.map((word) => `"${word}"`).join(", ")}`;
  switch (schema.type) {
    case "object":
      return schema.required ? `a table with ${schema.required.join(" and ")}` : "a table";
    case "array":
      return schema.items?.type === "string" ? "a list of strings" : "a list";
    case "boolean":
      return "true or false";
    case "string":
      return "a string";
    default: {
      const from = schema.minimum === undefined ? "" : ` from ${schema.minimum}`;
      const to = schema.maximum === undefined ? "" : ` to ${schema.maximum}`;
      return `a ${schema.type === "integer" ? "whole " : ""}number${from}${to}`;
    }
  }
}

/** Follows the keys through the text, which works in every format, scripts included. */
export function placeOfKey(source: Source, keys: readonly string[]): Place {
  let offset = 0;
  for (const key of keys) {
    const word = escapePattern(key);
    const pattern = new RegExp(`(?<![\\w-])${word}["']?[ \\t]*[:=.\\](]`, "g");
    pattern.lastIndex = offset;
    offset = pattern.exec(source.text)?.index ?? offset;
  }
  return placeAt(source, offset);
}
