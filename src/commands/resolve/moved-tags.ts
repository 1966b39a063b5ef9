// Where a tag has followed its source on each branch, the two conflict, and neither may be right.
import { tagOf, tagsOf, type Document, type LocatedBlock } from "../../core/document.js";
import { respell, type Tags } from "../../core/mentions.js";
import { slipBetween, tagsAfter } from "../../core/moves.js";
import type { Rendering } from "../../core/policy.js";
import { applyEdits, slice, type Edit, type Source } from "../../text/source.js";
import type { ConflictedText } from "./conflicted-text.js";
import type { Sides } from "./sides.js";

export interface Versions {
  readonly ours: Buffer;
  readonly theirs: Buffer;
  readonly base: Document;
}

type MergedText = (path: string) => Promise<string | undefined>;

/** The text with markers, with both sides of such a conflict given the tags that they now mean. */
export async function withTagsAgreed(
  { marked, document, theirs, hunks }: ConflictedText,
  versions: Versions,
  sides: Sides,
  mergedText: MergedText,
): Promise<Source> {
  const { base } = versions;
  const edits: Edit[] = [];
  for (const hunk of document.blocks.length === theirs.blocks.length ? hunks : []) {
    let text = slice(marked.text, hunk.marked);
    for (const block of hunk.blocks) {
      const at = document.blocks.indexOf(block);
      const own = { document, block };
      const other = { document: theirs, block: theirs.blocks[at] ?? block };
      if (tagOf(own) === tagOf(other)) continue;
      const first = await sides.render(own, versions.ours);
      const second = await sides.render(other, versions.theirs);
      const inBase = base.blocks.length === document.blocks.length ? base.blocks[at] : undefined;
      const agreed =
        first?.trace.namedLines && second?.trace.namedLines
          ? await sameLines([own, first], [other, second], mergedText)
          : inBase && changedOne(own, other, { document: base, block: inBase });
      for (const { open, close } of agreed ? [own, other].map(tagsOf) : [])
        text = text
          .replace(open, () => agreed?.open ?? open)
          .replace(close, () => agreed?.close ?? close);
    }
    edits.push({ ...hunk.marked, text });
  }
  return applyEdits(marked, edits);
}

/** The tags of the side that has changed them, if only one has. */
function changedOne(own: LocatedBlock, other: LocatedBlock, base: LocatedBlock): Tags | undefined {
  if (tagOf(own) === tagOf(base)) return tagsOf(other);
  return tagOf(other) === tagOf(base) ? tagsOf(own) : undefined;
}

/** A block in the conflict, and as it renders in the commit of its side. */
type Side = readonly [LocatedBlock, Rendering];

/** The tags for the lines that both sides show, in the merged source. One side may have renamed that. */
async function sameLines(
  own: Side,
  other: Side,
  mergedText: MergedText,
): Promise<Tags | undefined> {
  for (const [staying, following] of [
    [own, other],
    [other, own],
  ] as const) {
    const text = await mergedText(staying[1].trace.namedLines?.path ?? "");
    if (text === undefined) continue;
    const [first, second] = [tagsAt(staying, text), tagsAt(following, text)];
    const isGone = (await mergedText(following[1].trace.namedLines?.path ?? "")) === undefined;
    const renamed =
      second && isGone
        ? respell(second.open, spellingIn(following), spellingIn(staying))
        : second?.open;
    return first && renamed === first.open ? first : undefined;
  }
  return undefined;
}

function tagsAt([located, former]: Side, text: string): Tags | undefined {
  const lines = former.trace.namedLines;
  if (!lines || tagOf(former) !== tagOf(located)) return undefined;
  const slip = slipBetween(lines, lines.text, text);
  return slip ? tagsAfter(former, slip) : tagsOf(former);
}

function spellingIn([, { trace }]: Side): string {
  return [...trace.namedPaths].find(([, { path }]) => path === trace.namedLines?.path)?.[0] ?? "";
}
