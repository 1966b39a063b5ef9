// A package's name with a version, as a package manager or a download takes it.
import { findNumbers, type TypedNumber } from "../../generators/version/numbers.js";

export interface Pin {
  readonly name: string;
  readonly number: TypedNumber;
}

const NAME = String.raw`(?<![\w@.-]|@[\w.-]{1,99}/)(?<name>(?:@[\w.-]+/)?[\w.-]+?)`;
const NUMBER = String.raw`(?<number>v?\d[\w.-]*)`;
const PINS = [
  String.raw`${NAME}@["']?[~^]?${NUMBER}`,
  String.raw`${NAME} ?= ?(?:\{[^{}]*?\bversion ?= ?)?"[~^=]?${NUMBER}"`,
  String.raw`"${NAME}": ?"[~^]?${NUMBER}"`,
  String.raw`${NAME}(?:\[[\w, -]+\])? ?== ?${NUMBER}`,
  String.raw`${NAME}_(?=v?\d+\.\d)${NUMBER}`,
  // A download is the package's if its repository or its file has that name.
  String.raw`/(?<name>[\w.-]+)/(?:releases/)?download/(?:\k<name>-)?${NUMBER}/`,
  String.raw`/download/${NUMBER}/(?<name>[\w-]+?)(?:[-_](?:v?\d|x86|x64|a(?:md|rm|arch)64|linux|darwin|mac|win)|(?![\w-]))`,
].map((pattern) => new RegExp(pattern, "dg"));

/** Python and Cargo take a name in any case, and with either kind of dash. */
export const plainName = (name: string): string => name.toLowerCase().replaceAll("_", "-");

export function findPins(text: string): Pin[] {
  return PINS.flatMap((pattern) => [...text.matchAll(pattern)]).flatMap(({ groups, indices }) => {
    const number = numberAt(text, indices?.groups?.number?.[0] ?? 0);
    return number ? { name: plainName(groups?.name ?? ""), number } : [];
  });
}

/** The number that starts at an offset, unless it is that of a prerelease, which is chosen on purpose. */
export function numberAt(text: string, offset: number): TypedNumber | undefined {
  const word = /v?\d[a-z\d.-]*/iy;
  word.lastIndex = offset;
  const [number] = findNumbers(word.exec(text)?.[0] ?? "");
  if (!number || number.start > 1 || number.end - number.start > number.parts.join(".").length)
    return undefined;
  return { ...number, start: offset + number.start, end: offset + number.end };
}
