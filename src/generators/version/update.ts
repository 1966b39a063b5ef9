// A block's own text, with its version number brought up to date.
import type { RenderContext } from "../../core/block.js";
import { Problem } from "../../core/diagnostic.js";
import { sourceFromText, splice } from "../../text/source.js";
import { listed } from "../../text/wording.js";
import { findNumbers, names, spellLike, type TypedNumber, type Version } from "./numbers.js";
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

/** The numbers that stand for the version: those that name the latest value that any of them names. */
async function choose(
  numbers: readonly TypedNumber[],
  present: Version,
  history: AsyncIterable<Earlier>,
): Promise<readonly TypedNumber[]> {
  if (new Set(numbers.map(digitsOf)).size <= 1) return numbers;
  const naming = (version: Version): TypedNumber[] => numbers.filter((one) => names(one, version));
  let chosen = naming(present);
  // `1.4` also names 1.4.3, which must not hide a `1.4.2` that stood here while it was the version.
  const longer = (): TypedNumber[] =>
    numbers.filter((one) => !chosen.includes(one) && chosen.every((short) => names(short, one)));
  if (longer().length === 0) return chosen;
  for await (const { version, page } of history) {
    if (chosen.length === 0) chosen = naming(version);
    else if (longer().some((one) => names(one, version))) {
      const stood = new Set(findNumbers((await page()) ?? "").map(digitsOf));
      if (naming(version).every((one) => stood.has(digitsOf(one)))) chosen = naming(version);
    }
    if (longer().length === 0) break;
  }
  return chosen;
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
