import type { Block } from "../../core/block.js";
import { Problem } from "../../core/diagnostic.js";
import { Docs } from "../../core/docs.js";
import { bodyOf, type Document } from "../../core/document.js";
import { History } from "../../core/history.js";
import { matchBlocks } from "../../core/identity.js";
import { renderedText } from "../../core/policy.js";
import { Renderer, type BlockStatus } from "../../core/renderer.js";
import { remember } from "../../text/memo.js";
import { conflictedIn, type ConflictedText } from "./conflicted-text.js";
import type { Surroundings } from "./obstacles.js";
import { basisOf, settleFile, type Settlement } from "./settlement.js";
import type { UnmergedFile } from "./unmerged-file.js";

/** Decides on each file. `others` are the unmerged files that hold no blocks. */
export async function planSettlements(
  files: readonly UnmergedFile[],
  others: readonly string[],
  around: Pick<Surroundings, "docs" | "ownership" | "gate"> & { readonly head: History },
): Promise<Settlement[]> {
  const renders = await renderConflicts(files, around.docs, around.head);
  const statuses = new Map(
    [...renders.values()].flatMap((byBlock) =>
      [...byBlock.values()].map((one) => [one.block, one] as const),
    ),
  );
  const unmerged = new Set([
    ...others,
    ...files.filter(({ toStage }) => !toStage).map(({ path }) => path),
  ]);
  // A file that stays unmerged holds back the blocks that read it, and so their files.
  for (;;) {
    const { size } = unmerged;
    const settlements = [];
    for (const file of files) {
      const surroundings = {
        ...around,
        unmerged,
        statusOf: (block: Block) => statuses.get(block),
      };
      const settlement = await settleFile(file, renders.get(file) ?? new Map(), surroundings);
      if (!settlement.staged) unmerged.add(file.path);
      settlements.push(settlement);
    }
    if (unmerged.size === size) return settlements;
  }
}

/** The render of each conflicted block, by its block in `basisOf(file)`. */
async function renderConflicts(
  files: readonly UnmergedFile[],
  docs: Docs,
  head: History,
): Promise<Map<UnmergedFile, Map<Block, BlockStatus>>> {
  const wanted = new Map<Block, { file: UnmergedFile; document: Document; inBasis: Block }>();
  for (const file of files) {
    const basis = basisOf(file);
    const document = await docs.document(file.path);
    const onDisk = matchBlocks(file.onDisk.document, basis.document);
    const conflicted = new Set([
      ...conflictedIn(basis),
      ...conflictedIn(file.onDisk).flatMap((block) => onDisk.get(block)?.block ?? []),
    ]);
    for (const inBasis of conflicted) {
      const block = document?.blocks[basis.document.blocks.indexOf(inBasis)];
      if (document && block) wanted.set(block, { file, document, inBasis });
    }
  }
  const renderer = new Renderer(docs, {
    selects: ({ block }) => wanted.has(block),
    reachesOutside: () => true,
    history: head,
  });
  const renders = new Map<UnmergedFile, Map<Block, BlockStatus>>();
  for (const [block, { file, document, inBasis }] of wanted) {
    for (const status of await renderer.settle(document, [block])) {
      const agreed = status.trace.isOwnText
        ? await ifSidesAgree(status, theirBodyOf(basisOf(file), inBasis), renderer)
        : status;
      remember(renders, file, () => new Map()).set(inBasis, agreed);
    }
  }
  return renders;
}

function theirBodyOf({ document, theirs }: ConflictedText, block: Block): string {
  const twin = matchBlocks(document, theirs).get(block);
  return twin ? bodyOf(twin) : "";
}

/** Text that people write cannot be made afresh, so both sides must render alike. */
async function ifSidesAgree(
  ours: BlockStatus,
  body: string,
  renderer: Renderer,
): Promise<BlockStatus> {
  const theirs = await renderer.render(ours, { live: true, body });
  if (ours.result.kind !== "rendered" || renderedText(theirs) === ours.result.body) return ours;
  const error = new Problem({
    code: "conflict",
    message: "its text is written by hand, and differs between the two sides",
    remedy: "Settle the conflict by hand.",
  });
  return { ...ours, result: { kind: "failed", error } };
}
