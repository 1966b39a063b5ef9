import type { Problem } from "../core/diagnostic.js";
import { ownValue } from "../formats/data/values.js";
import { didYouMean } from "../text/nearest.js";

/** The value at a dotted path in the data of a file. A key may itself hold dots. */
export function valueAt(
  value: unknown,
  keys: string,
  path: string,
  problem: (message: string, remedy: string) => Problem,
): unknown {
  if (keys === "") return value;
  const own = typeof value === "object" && value !== null ? Object.keys(value) : [];
  const [key] = own
    .filter((one) => `${keys}.`.startsWith(`${one}.`))
    .sort((a, b) => b.length - a.length);
  if (key !== undefined)
    return valueAt(ownValue(value, key), keys.slice(key.length + 1), path, problem);
  const [wanted = ""] = keys.split(".");
  throw problem(
    `${path} has no key "${wanted}" there`,
    `${didYouMean(wanted, own)}Give the keys from the top, joined by dots.`,
  );
}
