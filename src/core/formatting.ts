// A body that the project's formatter would rewrite is expected in its formatted form.
import { slice, toLineFeeds } from "../text/source.js";
import type { Block } from "./block.js";
import { Problem } from "./diagnostic.js";
import { bodyOf, placeOf, scanDocument, type Document, type LocatedBlock } from "./document.js";
import type { Formatter } from "./project.js";
import { rewrite, type Bodies } from "./rewrite.js";

/** Formatters renumber lists, and add or drop zeros. */
const NOT_COUNTED = /^[ \t>]*\d+[.)]|[^\p{L}1-9]/gmu;

/** True of any text and what a formatter makes of it, even one that sorts imports. */
function haveSameLetters(a: string, b: string): boolean {
  const [first, second] = [a, b].map((text) => text.replace(NOT_COUNTED, "").toLowerCase());
  const sorted = (text = ""): string => Array.from(text).sort().join("");
  return first?.length === second?.length && (first === second || sorted(first) === sorted(second));
}

/** The bodies as a formatter leaves them. What it does to the rest of the file is dropped. */
export async function formatBodies(
  document: Document,
  bodies: Bodies,
  formatter: Formatter,
): Promise<Bodies> {
  const { source } = await rewrite(document, bodies);
  const text = toLineFeeds(await formatter.format(source.text));
  const formatted = await scanDocument({ ...source, raw: text, text }, document.project);
  const result = new Map<Block, string>();
  for (const [index, block] of document.blocks.entries()) {
    const found = formatted.blocks[index];
    if (found?.name !== block.name) {
      throw new Problem({
        code: "formatter-failed",
        message: "the formatter's output has lost this block's tags",
        remedy: "Make the formatter print the whole file, or have it ignore this one.",
        place: placeOf({ document, block }),
      });
    }
    if (bodies.has(block)) result.set(block, slice(text, found.body));
  }
  return result;
}

export async function hasOptionalFormatter({ project, source }: Document): Promise<boolean> {
  return (await project.formatterFor(source.path))?.isOptional === true;
}

/** Undefined if the document has no formatter, or if that fails. */
export async function tryFormatting(
  document: Document,
  bodies: Bodies,
): Promise<Bodies | undefined> {
  const formatter = await document.project.formatterFor(document.source.path);
  return formatter && formatBodies(document, bodies, formatter).catch(() => undefined);
}

/** The blocks whose stored body is what the formatter makes of the given one. */
export async function reformattedAmong(document: Document, bodies: Bodies): Promise<Block[]> {
  const stored = (block: Block): string => bodyOf({ document, block });
  // Loading a formatter takes longer than all the rest of a run, so a guess needs grounds.
  const isGuess = await hasOptionalFormatter(document);
  const likely = new Map(
    [...bodies].filter(
      ([block, body]) =>
        body !== stored(block) && (!isGuess || haveSameLetters(body, stored(block))),
    ),
  );
  const formatted = likely.size > 0 ? await tryFormatting(document, likely) : undefined;
  return [...likely.keys()].filter((block) => formatted?.get(block) === stored(block));
}

/** Whether a block's stored body is what the formatter makes of `body`. */
export async function isFormatted(
  { document, block }: LocatedBlock,
  body: string,
): Promise<boolean> {
  return (await reformattedAmong(document, new Map([[block, body]]))).length > 0;
}
