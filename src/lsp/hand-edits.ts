import { TypedBodies } from "../commands/update/typed-bodies.js";
import type { Block } from "../core/block.js";
import { bodyOf, type Document } from "../core/document.js";
import { matchBlocks } from "../core/identity.js";
import type { BlockStatus } from "../core/renderer.js";
import { isEmptyBody } from "../session/respelling.js";
import type { WorkTree } from "../session/work-tree.js";
import { withoutWhiteSpace } from "../text/lines.js";
import { editDistance } from "../text/word-edits.js";

export interface TypedText {
  /** The body that it was typed into, if the file was open by then. */
  readonly seenBase: string | undefined;
  /** That body, or else the likeliest one. */
  readonly base: string;
}

export type Edited = ReadonlyMap<Block, TypedText>;

/** Tells typed text from stale text in one open file, as `update --watch` does, while it changes. */
export class HandEdits {
  private readonly typedBodies = new TypedBodies();
  /** The last version, and what each of its blocks held before any typing. */
  private last: { document: Document; bases: ReadonlyMap<Block, string | undefined> } | undefined;

  async findIn(
    workTree: WorkTree,
    document: Document,
    statuses: readonly BlockStatus[],
  ): Promise<Edited> {
    const { last } = this;
    const matches = last && matchBlocks(document, last.document);
    const review = this.typedBodies.reviewIn(workTree);
    const bases = new Map<Block, string | undefined>();
    const edited = new Map<Block, TypedText>();
    const untouched = [];
    for (const status of statuses) {
      const { block, result, fix } = status;
      const former = matches?.get(block);
      const base = former && last?.bases.get(former.block);
      bases.set(block, base);
      // With no render, nothing tells whose text this is.
      if (result.kind !== "rendered") continue;
      if ((await review(status)).diagnostics.some(({ code }) => code === "hand-edit")) {
        const seenBase = base === undefined || isEmptyBody(base) ? undefined : base;
        edited.set(block, { seenBase, base: seenBase ?? (await likeliestBase(workTree, status)) });
      } else {
        untouched.push(status);
        // An edit may start with a space, which makes no hand edit yet.
        const isSpaced = withoutWhiteSpace(base ?? "") === withoutWhiteSpace(bodyOf(status));
        if (fix === undefined || !isSpaced) bases.set(block, bodyOf(status));
      }
    }
    this.typedBodies.remember({ statuses: untouched, changes: [], diagnostics: [] });
    this.last = { document, bases };
    return edited;
  }
}

/** The body in HEAD or the render, whichever takes less typing. */
async function likeliestBase({ git }: WorkTree, status: BlockStatus): Promise<string> {
  const [body, fresh] = [bodyOf(status), status.fix ?? ""];
  const former = await git?.historyAt().counterpart(status);
  const committed = former ? bodyOf(former) : fresh;
  return editDistance(committed, body) <= editDistance(fresh, body) ? committed : fresh;
}
