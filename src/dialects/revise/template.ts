import { Problem } from "../../core/diagnostic.js";
import { tooLarge } from "../../core/limits.js";
import { isTable, ownValue, type Table } from "../../formats/data/values.js";
import { didYouMean } from "../../text/nearest.js";
import type { Place } from "../../text/source.js";
import type { Profile } from "./profiles.js";

const TOKEN = /\{\{([^{}\n]*)\}\}|<!--\s*(@|\/)ignore\s*-->/g;

export interface Template {
  readonly text: string;
  readonly placeAt: (offset: number) => Place;
}

export interface Filling {
  /** The document whose front matter gives the values. */
  readonly path: string;
  readonly profile: Profile;
  readonly limit: number;
  readonly values: (key: string) => Promise<Table>;
}

/** Replaces each `{{key}}` in one pass. */
export async function fill({ text, placeAt }: Template, filling: Filling): Promise<string> {
  const { profile, limit } = filling;
  let result = "";
  let copied = 0;
  let ignoring = false;
  for (const { 0: token, 1: written, 2: sign, index } of text.matchAll(TOKEN)) {
    if (sign) ignoring = profile.hasIgnore && sign === "@";
    if (written === undefined || ignoring) continue;
    const key = profile.trimsKeys ? written.trim() : written;
    const values = await filling.values(key);
    const value = ownValue(values, key);
    if (value === undefined || value === null || [value].flat().some(isTable)) {
      throw new Problem({
        code: "undefined-value",
        message: `{{${key}}} ${value ? "is a map, not text," : "has no value"} in ${filling.path}`,
        remedy: `${value ? "" : didYouMean(key, Object.keys(values))}Set it in that file's front matter, or under \`dialects.revise.values\`.`,
        place: placeAt(index),
      });
    }
    result += text.slice(copied, index) + [value].flat().map(String).join();
    copied = index + token.length;
    if (result.length > limit) throw tooLarge("the rendered text", limit);
  }
  return result + text.slice(copied);
}
