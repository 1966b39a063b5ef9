import { tagOf, type LocatedBlock } from "../../core/document.js";
import { slipBetween, tagsAfter } from "../../core/moves.js";
import { applyEdits, slice, type Edit, type Source } from "../../text/source.js";
import type { ConflictedText } from "./conflicted-text.js";
import { Sides } from "./sides.js";

// Where each branch has moved a range of lines, the two tags conflict, and neither is right.

export interface Versions {
  readonly ours: Buffer;
  readonly theirs: Buffer;
}

/** The text with markers, with both sides of such a conflict given the lines that they now mean. */
export async function withRangesAgreed(
  { marked, document, theirs, hunks }: ConflictedText,
  versions: Versions,
  sides: Sides,
  mergedText: (path: string) => Promise<string | undefined>,
): Promise<Source> {
  const follow = async (located: LocatedBlock, version: Buffer): Promise<string | undefined> => {
    const former = await sides.render(located, version);
    const lines = former?.trace.namedLines;
    const text = lines && (await mergedText(lines.path));
    if (!lines || text === undefined || tagOf(former) !== tagOf(located)) return undefined;
    const slip = slipBetween(lines, lines.text, text);
    return slip ? tagsAfter(former, slip)?.open : tagOf(former);
  };
  const edits: Edit[] = [];
  for (const hunk of document.blocks.length === theirs.blocks.length ? hunks : []) {
    let text = slice(marked.text, hunk.marked);
    for (const block of hunk.blocks) {
      const own = { document, block };
      const other = {
        document: theirs,
        block: theirs.blocks[document.blocks.indexOf(block)] ?? block,
      };
      const [first, second] = [tagOf(own), tagOf(other)];
      if (first === second) continue;
      const agreed = await follow(own, versions.ours);
      if (agreed === undefined || agreed !== (await follow(other, versions.theirs))) continue;
      text = text.replace(first, () => agreed).replace(second, () => agreed);
    }
    edits.push({ ...hunk.marked, text });
  }
  return applyEdits(marked, edits);
}
