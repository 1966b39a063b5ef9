// Many projects run Prettier on their output without saying so.
import type { Block } from "./block.js";
import { bodyOf, type Document, type LocatedBlock } from "./document.js";
import { formatBodies, type Bodies } from "./rewrite.js";

/** Formatters renumber lists, and add or drop zeros. */
const NOT_COUNTED = /^[ \t>]*\d+[.)]|[^\p{L}1-9]/gmu;

/** True of any text and what a formatter makes of it, even one that sorts imports. */
function haveSameLetters(a: string, b: string): boolean {
  const [first, second] = [a, b].map((text) => text.replace(NOT_COUNTED, "").toLowerCase());
  const sorted = (text = ""): string => Array.from(text).sort().join("");
  return first?.length === second?.length && (first === second || sorted(first) === sorted(second));
}

/** The bodies as the project's Prettier leaves them. Undefined if it has none, or that fails. */
export async function tryPrettier(document: Document, bodies: Bodies): Promise<Bodies | undefined> {
  const prettier = await document.project.unannouncedPrettier(document.source.path);
  return prettier && formatBodies(document, bodies, prettier).catch(() => undefined);
}

export async function tryPrettierOn(
  { document, block }: LocatedBlock,
  body: string,
): Promise<string | undefined> {
  return (await tryPrettier(document, new Map([[block, body]])))?.get(block);
}

/** The blocks whose present body is what Prettier makes of the given one. */
export async function explainedByPrettier(document: Document, bodies: Bodies): Promise<Block[]> {
  const stored = (block: Block): string => bodyOf({ document, block });
  // Loading Prettier takes longer than all the rest of a run.
  const likely = new Map(
    [...bodies].filter(
      ([block, body]) => body !== stored(block) && haveSameLetters(body, stored(block)),
    ),
  );
  const formatted = likely.size > 0 ? await tryPrettier(document, likely) : undefined;
  return [...likely.keys()].filter((block) => formatted?.get(block) === stored(block));
}

export async function prettierMakes(
  { document, block }: LocatedBlock,
  body: string,
): Promise<boolean> {
  return (await explainedByPrettier(document, new Map([[block, body]]))).length > 0;
}
