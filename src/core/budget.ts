import { startOfFile } from "../text/source.js";
import type { Block } from "./block.js";
import { Problem } from "./diagnostic.js";
import { placeOf, type Document, type LocatedBlock } from "./document.js";
import { LIMITS, tooLarge } from "./limits.js";

/** Walking one block of a document takes about as long as reading this many characters. */
const BLOCK_COST = 200;

/** Counts what a run renders. Once it is spent, every block fails at once, with the one cause. */
export class Budget {
  private readonly rendered = new Map<Document, number>();
  private readonly reread = new Map<Document, number>();
  private readonly rereaders = new Set<Block>();
  private renderedInAll = 0;
  overrun: Problem | undefined;

  requireUnspent(): void {
    if (this.overrun) throw this.overrun;
  }

  chargeText(located: LocatedBlock, length: number): void {
    const { maxFileSize } = located.document.project;
    const runLimit = Math.max(maxFileSize, LIMITS.fileSize) * LIMITS.renderedFiles;
    if (add(this.rendered, located.document, length) > maxFileSize) {
      this.spend(located, tooLarge("the text rendered for this file", maxFileSize));
    }
    this.renderedInAll += length;
    if (this.renderedInAll > runLimit)
      this.spend(located, tooLarge("the text rendered in this run", runLimit));
  }

  /** Counts a block's read of its own document. Many such blocks take quadratic time. */
  chargeRereading(located: LocatedBlock): void {
    const { document, block } = located;
    const cost = document.source.text.length + BLOCK_COST * document.blocks.length;
    if (add(this.reread, document, this.rereaders.has(block) ? 0 : cost) <= LIMITS.rereading) {
      this.rereaders.add(block);
      return;
    }
    // Not kept as the overrun: this fails one file, which the run may have no reason to report.
    throw new Problem({
      code: "too-large",
      message: "too many blocks of this file read the whole file, for its size",
      remedy: "Split the file, or use fewer contents lists, word counts and plugins in it.",
      place: startOfFile(document.source.path),
    });
  }

  private spend(located: LocatedBlock, { finding }: Problem): never {
    throw (this.overrun ??= new Problem({ ...finding, place: placeOf(located) }));
  }
}

function add(totals: Map<Document, number>, document: Document, amount: number): number {
  const total = (totals.get(document) ?? 0) + amount;
  totals.set(document, total);
  return total;
}
