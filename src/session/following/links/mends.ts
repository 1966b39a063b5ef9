import type { Block } from "../../../core/block.js";
import { type Diagnostic } from "../../../core/diagnostic.js";
import { extentOf, type Document } from "../../../core/document.js";
import { firstUnwritable } from "../../../text/encoding.js";
import { remember } from "../../../text/memo.js";
import { contains, slice, type Edit } from "../../../text/source.js";
import type { Relinked } from "../retagged.js";
import { findLinks, type BrokenLink } from "./broken.js";

interface FileMends {
  readonly document: Document;
  readonly links: Map<string, string>;
  /** The names of the blocks whose text is written by people, and is mended in place. */
  readonly ownTexts: Set<string>;
}

function toRelinked({ document, links, ownTexts }: FileMends): Relinked {
  const editsIn = ({ source, blocks }: Document): Edit[] =>
    findLinks(source).flatMap((span) => {
      const text = links.get(slice(source.text, span));
      const isGenerated =
        text &&
        blocks.some((block) => contains(extentOf(block), span) && !ownTexts.has(block.name));
      return text === undefined || isGenerated ? [] : { ...span, text };
    });
  return { path: document.source.path, document, editsIn };
}

/** The new destinations of each file, and a warning for each link that gets none. */
export class Mends {
  private readonly byPath = new Map<string, FileMends>();
  readonly warnings: Diagnostic[] = [];
  private readonly taken = new Set<string>();

  get relinked(): Relinked[] {
    return Array.from(this.byPath.values(), toRelinked);
  }

  /** For a link in a block whose text is written by people. */
  takeInPlace(link: BrokenLink, block: Block): void {
    this.take(link);
    this.byPath.get(link.document.source.path)?.ownTexts.add(block.name);
  }

  has(path: string, destination: string): boolean {
    return this.taken.has(`${path}\0${destination}`);
  }

  take({
    document,
    destination,
    fate,
    place,
  }: Pick<BrokenLink, "document" | "destination" | "fate" | "place">): void {
    const { path, encoding } = document.source;
    if (this.has(path, destination)) return;
    this.taken.add(`${path}\0${destination}`);
    if ("to" in fate) {
      const to =
        firstUnwritable(fate.to, encoding) === undefined
          ? fate.to
          : fate.to.replace(/[^\0-\x7F]+/g, encodeURI);
      remember(this.byPath, path, () => ({
        document,
        links: new Map(),
        ownTexts: new Set(),
      })).links.set(destination, to);
      return;
    }
    const message = `this link no longer leads anywhere: ${fate.cause}`;
    this.warnings.push({
      severity: "warning",
      code: "dead-link",
      message,
      remedy: "Point it at the right place, or remove it.",
      place,
    });
  }
}
