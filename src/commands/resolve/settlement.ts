import type { Block } from "../../core/block.js";
import type { Diagnostic, Finding } from "../../core/diagnostic.js";
import { bodyOf, tagOf, unscanned } from "../../core/document.js";
import { matchBlocks } from "../../core/identity.js";
import type { Change } from "../../core/plan.js";
import { fixOf } from "../../core/policy.js";
import type { BlockStatus } from "../../core/renderer.js";
import { rewrite } from "../../core/rewrite.js";
import { placeAt, slice, startOfFile, type Source } from "../../text/source.js";
import { conflictedIn, settle, type ConflictedText } from "./conflicted-text.js";
import { obstacleTo, TYPED_IN, type Surroundings } from "./obstacles.js";
import type { UnmergedFile } from "./unmerged-file.js";

/** What becomes of one unmerged file. */
export interface Settlement {
  /** The change to the work tree. Undefined if the file stays as it is. */
  readonly change: Change | undefined;
  /** The text to stage. Undefined if the file stays unmerged. */
  readonly staged: Source | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

/** The text that a file's blocks are rendered in. */
export const basisOf = (file: UnmergedFile): ConflictedText => file.toStage ?? file.onDisk;

export async function settleFile(
  file: UnmergedFile,
  renders: ReadonlyMap<Block, BlockStatus>,
  around: Surroundings,
): Promise<Settlement> {
  const { onDisk, toStage, path } = file;
  const bodies = new Map<Block, string>();
  const obstacles = new Map<Block, Finding>();
  for (const [block, status] of renders) {
    const obstacle = await obstacleTo(status, around);
    if (obstacle) obstacles.set(block, obstacle);
    else bodies.set(block, fixOf(status) ?? bodyOf(status));
  }

  const inBasis = matchBlocks(onDisk.document, basisOf(file).document);
  const diskBodies = new Map<Block, string>();
  const reasons = new Map<Block, Finding | undefined>();
  for (const block of conflictedIn(onDisk)) {
    const twin = inBasis.get(block);
    const isTyped =
      (!onDisk.unmarked.includes(block) && (await file.isTypedIn(block))) ||
      !twin ||
      tagOf(twin) !== tagOf({ document: onDisk.document, block });
    const body = isTyped ? undefined : bodies.get(twin.block);
    if (body === undefined) reasons.set(block, isTyped ? TYPED_IN : obstacles.get(twin.block));
    else diskBodies.set(block, body);
  }
  await rewrite(onDisk.document, diskBodies);
  const { source, left, settled } = settle(onDisk, diskBodies);
  const result = toStage && left.length === 0 ? settle(toStage, bodies) : undefined;
  // A file with no markers is staged only if it is just what we would make of the merge.
  const isOurs =
    result?.left.length === 0 &&
    renders.size > 0 &&
    reasons.size === 0 &&
    (onDisk.hunks.length > 0 || result.source.text === source.text);

  let offset = 0;
  const diagnostics = left.map(({ blocks, marked }): Diagnostic => {
    const reason = blocks.map((block) => reasons.get(block)).find(Boolean) ?? OUTSIDE_BLOCKS;
    const start = source.text.indexOf(slice(onDisk.marked.text, marked), offset);
    offset = start + 1;
    return { ...reason, severity: "blocker", place: placeAt(source, start) };
  });
  const [reason = NOT_ADDED] = [...reasons.values()].filter((one) => one !== undefined);
  const { project } = onDisk.document;
  const [before, after] = [unscanned(file.stored, project), unscanned(source, project)];
  return {
    change:
      settled.size > 0 && source.text !== file.stored.text
        ? { before, after, fixes: settled }
        : undefined,
    staged: isOurs ? result.source : undefined,
    diagnostics:
      isOurs || left.length > 0
        ? diagnostics
        : [{ ...reason, severity: "blocker", place: startOfFile(path) }],
  };
}

export const OUTSIDE_BLOCKS: Finding = {
  code: "conflict",
  message: "this conflict is not inside a block",
  remedy: "Settle it by hand, and `git add` the file.",
};

const NOT_ADDED: Finding = {
  code: "conflict",
  message: "this file has no markers left, but holds edits of yours, so it is not staged",
  remedy: "Review it, and `git add` it.",
};
