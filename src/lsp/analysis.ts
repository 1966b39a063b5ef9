import type { Diagnostic } from "../core/diagnostic.js";
import type { Document } from "../core/document.js";
import type { Change } from "../core/plan.js";
import type { BlockStatus } from "../core/renderer.js";
import { planSelection } from "../session/selection.js";
import type { WorkTree } from "../session/work-tree.js";
import { HandEdits, type Edited } from "./hand-edits.js";

/** What rendering one document's blocks has shown. */
export interface Analysis {
  /** Of its own blocks, from the top, less what only looks like a block. */
  readonly statuses: readonly BlockStatus[];
  /** Its blocks that are not in sync, whether stale or edited. */
  readonly change: Change | undefined;
  readonly edited: Edited;
  /** Some may be about the files that it shows. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Typing never fetches, and runs code only if that is allowed. */
export async function analyse(
  workTree: WorkTree,
  document: Document,
  handEdits = new HandEdits(),
): Promise<Analysis> {
  const { path } = document.source;
  const plan = await planSelection(workTree, {
    documents: [document],
    withShown: true,
    reachesOutside: ({ trace }) =>
      workTree.docs.reader.trusted && trace.outside.every(({ kind }) => kind === "code"),
  });
  const statuses = plan.statuses
    .filter((status) => status.document.source.path === path)
    .sort((a, b) => a.block.open.start - b.block.open.start);
  return {
    statuses,
    change: plan.changes.find(({ before }) => before.source.path === path),
    edited: await handEdits.findIn(workTree, document, statuses),
    diagnostics: plan.diagnostics,
  };
}
