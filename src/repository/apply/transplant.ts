import type { Block } from "../../core/block.js";
import {
  bodyOf,
  scanDocument,
  tagOf,
  unscanned,
  type Document,
  type LocatedBlock,
} from "../../core/document.js";
import { matchBlocks } from "../../core/identity.js";
import type { Tags } from "../../core/mentions.js";
import { retag } from "../../core/moves.js";
import type { Change } from "../../core/plan.js";
import { rewrite } from "../../core/rewrite.js";
import { encode } from "../../text/encoding.js";
import { applyEdits, sourceFromBytes, type Source } from "../../text/source.js";

export interface Transplant {
  /** Undefined if the version stays as it is. */
  readonly bytes: Buffer | undefined;
  /** The blocks that have another body or tag there and were left alone, each with its twin there. */
  readonly spared: readonly (readonly [Block, LocatedBlock])[];
  /** Whether every fix is now in it. */
  readonly complete: boolean;
}

/**
 * Carries fixes over to another version of their file, block by block. Nothing else in it
 * changes, and a body, a tag or a link is replaced only if it is the one that was found stale.
 */
export async function transplant(change: Change, version: Buffer): Promise<Transplant> {
  const { before, after, fixes, tags, linkEditsIn } = change;
  if (version.equals(encode(before.source))) {
    return { bytes: encode(after.source), spared: [], complete: true };
  }
  const source = sourceFromBytes(before.source.path, version);
  if (!source) return { bytes: undefined, spared: [], complete: false };

  const scan = async (one: Source): Promise<Document> =>
    before.project.claims(one.path)
      ? scanDocument(one, before.project)
      : unscanned(one, before.project);
  const stored = await scan(source);
  const relinked = linkEditsIn?.(stored) ?? [];
  const document = relinked.length > 0 ? await scan(applyEdits(source, relinked)) : stored;
  const matches = matchBlocks(before, document);
  const bodies = new Map<Block, string>();
  const retags = new Map<number, Tags>();
  const spared = [];
  let complete = relinked.length >= (linkEditsIn?.(before).length ?? 0);
  for (const [block, fix] of fixes) {
    const match = matches.get(block);
    const stale = { document: before, block };
    const next = tags?.get(block);
    const hasOldTag = match !== undefined && tagOf(match) === tagOf(stale);
    if (hasOldTag && next) retags.set(document.blocks.indexOf(match.block), next);
    if (match && bodyOf(match) === fix && match.block.missingClose === undefined) continue;
    if (match && bodyOf(match) === bodyOf(stale) && (hasOldTag || tagOf(match) === next?.open)) {
      bodies.set(match.block, fix);
    } else {
      if (match) spared.push([block, match] as const);
      complete = false;
    }
  }
  if (bodies.size + retags.size === 0)
    return { bytes: relinked.length > 0 ? encode(document.source) : undefined, spared, complete };
  const filled = await rewrite(document, bodies);
  const byBlock = new Map(
    filled.blocks.flatMap((block, index) => {
      const next = retags.get(index);
      return next ? [[block, next] as const] : [];
    }),
  );
  const result = byBlock.size > 0 ? await retag(filled, byBlock) : filled;
  return { bytes: encode((result ?? filled).source), spared, complete: complete && !!result };
}
