// A block's own text, with its version number brought up to date.
import type { RenderContext } from "../../core/block.js";
import { Problem, type Finding } from "../../core/diagnostic.js";
import { hasConflict } from "../../formats/conflict-markers.js";
import { sourceFromText, splice } from "../../text/source.js";
import { listed } from "../../text/wording.js";
import {
  findIntegers,
  findNumbers,
  names,
  spellLike,
  type TypedNumber,
  type Version,
} from "./numbers.js";
import { badVersion, versionIn, type ReadText } from "./source.js";

/** What the source gave in some commit, and the block's page there. */
interface Earlier {
  readonly version: Version;
  readonly page: () => Promise<string | undefined>;
}

export async function updateVersion(
  context: RenderContext,
  path: string,
  name: string | undefined,
): Promise<string> {
  const text = context.ownText();
  // Other blocks lose their markers in a fresh render, so people may expect that here.
  if (hasConflict(text)) {
    throw badVersion(
      "this block holds conflict markers, and its text is written by hand",
      "Settle the conflict in it, and `git add` the file.",
    );
  }
  const paths = [path];
  const source = sourceFromText(path, await context.read(path));
  const version = await versionIn(source, name, (other) => {
    paths.push(other);
    return context.peek(other);
  });
  if (!version.isRelease) return text;

  async function* earlier(): AsyncIterable<Earlier> {
    for await (const read of context.hints.commitsOf([...paths, context.path])) {
      const former = await formerVersion(path, name, read);
      if (former) yield { version: former, page: () => read(context.path) };
    }
  }
  const numbers = findNumbers(text);
  const chosen = await choose(numbers, version, earlier());
  if (chosen.length === 0) throw noNumber(numbers, path, version);
  // In "Node 18 and npm 9.6" the dotted number counts, but is plainly not the one that is meant.
  const integers = version.parts.length === 1 ? naming(findIntegers(text), version) : [];
  if (integers.length > 0 && chosen.some((one) => one.parts.length > 1 && !names(one, version)))
    throw noNumber([...integers, ...numbers], path, version);

  const others = numbers.filter((one) => !chosen.includes(one));
  const readPrevious: ReadText = async (one) =>
    (await context.hints.previous(one)) ?? context.peek(one);
  const previous = others.length > 0 ? await formerVersion(path, name, readPrevious) : undefined;
  const [left] = previous ? naming(numbers, previous).filter((one) => others.includes(one)) : [];
  if (left && !names(left, version)) context.warn(leftBehind(left, version));
  return splice(
    text,
    chosen.map((number) => ({ ...number, text: spellLike(number, version) })),
  );
}

async function formerVersion(
  path: string,
  name: string | undefined,
  read: ReadText,
): Promise<Version | undefined> {
  try {
    return await versionIn(sourceFromText(path, (await read(path)) ?? ""), name, read);
  } catch (error) {
    if (error instanceof Problem) return undefined;
    throw error;
  }
}

const digitsOf = ({ parts }: Pick<Version, "parts">): string => parts.join(".");

/** The numbers that spell a version in full, or else the longest that starts it. */
function naming(numbers: readonly TypedNumber[], version: Version): TypedNumber[] {
  const all = numbers.filter((one) => names(one, version));
  const longest = all.reduce((most, { parts }) => Math.max(most, parts.length), 0);
  return all.filter(({ parts }) => parts.length >= Math.min(longest, version.parts.length));
}

/** The numbers that stand for the version: those that name the latest value that any of them names. */
async function choose(
  numbers: readonly TypedNumber[],
  present: Version,
  history: AsyncIterable<Earlier>,
): Promise<readonly TypedNumber[]> {
  if (new Set(numbers.map(digitsOf)).size <= 1) return numbers;
  let chosen = naming(numbers, present);
  // `1.4` also names 1.4.3, which must not hide a `1.4.2` that stood here while it was the version.
  const longer = (): TypedNumber[] =>
    numbers.filter((one) =>
      chosen.every((short) => short.parts.length < one.parts.length && names(short, one)),
    );
  if (longer().length === 0) return chosen;
  for await (const { version, page } of history) {
    const found = naming(longer(), version);
    const stood = async (): Promise<boolean> =>
      naming(findNumbers((await page()) ?? ""), version).some((one) =>
        found.map(digitsOf).includes(digitsOf(one)),
      );
    if (found.length > 0 && (chosen.length === 0 || (await stood()))) chosen = found;
    if (longer().length === 0) break;
  }
  return chosen;
}

function leftBehind(number: TypedNumber, version: Version): Finding {
  return {
    code: "two-versions",
    message: `${digitsOf(number)} was the version, but stays, since this block already holds ${spellLike(number, version)}; only that will follow from now on`,
    remedy: "If that is not meant, correct the number, and move the other out of the block.",
  };
}

function noNumber(numbers: readonly TypedNumber[], path: string, version: Version): Problem {
  const typed = [...new Set(numbers.map(digitsOf))];
  return typed.length === 0
    ? badVersion(
        "this block holds no version number",
        `Write your text between the tags, with ${digitsOf(version)} in it.`,
      )
    : badVersion(
        `this block holds ${listed(typed)}, and no commit shows which is the version in ${path}`,
        `Type ${digitsOf(version)} where it belongs, or move the other numbers out of the block.`,
      );
}
