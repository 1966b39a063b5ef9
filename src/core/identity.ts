import { remember } from "../text/memo.js";
import type { Block } from "./block.js";
import { bodyOf, tagOf, type Document, type LocatedBlock } from "./document.js";

const nameOf = ({ block }: LocatedBlock): string => `${block.dialect}\0${block.name}`;

/** From the surest sign that two blocks are one to the weakest. */
const SIGNS: readonly ((located: LocatedBlock) => string)[] = [
  (located) => `${tagOf(located)}\0${bodyOf(located)}`,
  tagOf,
  (located) => `${nameOf(located)}\0${bodyOf(located)}`,
  nameOf,
];

/**
 * Finds the blocks of one version of a file in another. A block is known by its name and its
 * place among those of that name, once the blocks that plainly did not change are paired off.
 */
export function matchBlocks(from: Document, to: Document): Map<Block, LocatedBlock> {
  const matches = new Map<Block, LocatedBlock>();
  const free = new Set(to.blocks);
  for (const sign of SIGNS) {
    const waiting = new Map<string, Block[]>();
    for (const block of [...free].reverse()) {
      remember(waiting, sign({ document: to, block }), () => []).push(block);
    }
    for (const block of from.blocks) {
      if (matches.has(block)) continue;
      const match = waiting.get(sign({ document: from, block }))?.pop();
      if (!match) continue;
      matches.set(block, { document: to, block: match });
      free.delete(match);
    }
  }
  return matches;
}
