// Version numbers in text.
import type { Span } from "../../text/source.js";

export interface Version {
  readonly parts: readonly string[];
  /** False for a prerelease, and for the `0.0.0` of a package that is numbered as it is published. */
  readonly isRelease: boolean;
}

export interface TypedNumber extends Span {
  readonly parts: readonly string[];
}

type Parts = Pick<Version, "parts">;

const STAGE = "alpha|beta|rc|pre(?:view)?|dev|next|canary|nightly|snapshot";
/** As semver and Python spell one. The `-1` of a Debian package is none. */
const PRERELEASE = String.raw`(?:-(?:${STAGE})(?:[.-]?\d+)*|(?:a|b|rc|\.dev)\d+)(?![a-z\d])`;
const DOTTED = String.raw`(?<!\d\.?)(\d+(?:\.\d+)+)(?:${PRERELEASE}|(?![a-z\d]))`;
const MARKED = String.raw`(?<=@|(?<![a-z\d])v)(\d+)(?![a-z\d]|\.\d)`;
const NUMBER = new RegExp(`${DOTTED}|${MARKED}`, "gi");
const INTEGER = /(?<!\w|\d\.)(\d+)(?!\w|\.\d)/g;

/** A bare integer counts only if there is no other number. */
export function findNumbers(text: string): TypedNumber[] {
  const plain = matchesOf(NUMBER, text);
  return plain.length > 0 ? plain : findIntegers(text);
}

export function findIntegers(text: string): TypedNumber[] {
  return matchesOf(INTEGER, text);
}

function matchesOf(pattern: RegExp, text: string): TypedNumber[] {
  // The digits of `%20` in a badge's address belong to no number.
  const unescaped = text.replace(/%[\da-f]{2}/gi, (escape) => (escape === "%40" ? "  @" : "   "));
  return Array.from(unescaped.matchAll(pattern), (match) => ({
    start: match.index,
    end: match.index + match[0].length,
    parts: (match[1] ?? match[2] ?? "").split("."),
  }));
}

/** The version that a value names. Of a range, it is the first number that is no upper bound. */
export function parseVersion(written: string): Version | undefined {
  // A package's name may come first, or Python's epoch.
  const value = written.replace(/^.*@(?=\W*v?\d)|^\d+!/, "");
  const numbers = [...value.matchAll(/([<!]=?\s*v?)?(\d+(?:\.\d+)*)([^\s,|+<>]*)/g)];
  const [, , digits, suffix = ""] = numbers.find(([, bound]) => !bound) ?? numbers[0] ?? [];
  if (digits === undefined) return undefined;
  const isPrerelease =
    new RegExp(`^[._-]?(?:${STAGE}|[ab]\\d)`, "i").test(suffix) ||
    (/^v?\d+\.\d+\.\d+-/.test(value) && !/^-post/.test(suffix));
  return { parts: digits.split("."), isRelease: !isPrerelease && digits !== "0.0.0" };
}

/** The version, with as many parts as the number has. */
export function spellLike(number: Parts, version: Parts): string {
  return number.parts.map((_, at) => version.parts[at] ?? "0").join(".");
}

export function names(number: Parts, version: Parts): boolean {
  return number.parts.join(".") === spellLike(number, version);
}
