// Tags and links follow their targets by planning again: first as they stand, then as they ought to be.
import { tidy, type Diagnostic } from "../../core/diagnostic.js";
import type { Plan } from "../../core/plan.js";
import type { BlockStatus } from "../../core/renderer.js";
import type { ConfiguredDocs } from "../discover.js";
import { Retagged, type Moved, type Relinked } from "./retagged.js";

export interface Following {
  readonly moved: readonly Moved[];
  /** Only the last step may give these. */
  readonly relinked?: readonly Relinked[];
  readonly diagnostics?: readonly Diagnostic[];
}

/** A plan, with the documents that it was made from. */
export interface Pass extends Plan {
  readonly docs: ConfiguredDocs;
}

/** Each step sees a plan with the tags that the earlier ones gave. With no move, there is one pass. */
export async function planFollowing<P extends Pass>(
  planWith: (retagged?: Retagged) => Promise<P>,
  steps: readonly ((pass: P) => Promise<Following>)[],
): Promise<P> {
  let pass = await planWith();
  let retagged: Retagged | undefined;
  const all: Moved[] = [];
  const said: Diagnostic[] = [];
  for (const step of steps) {
    const { moved, relinked = [], diagnostics = [] } = await step(pass);
    said.push(...diagnostics);
    if (moved.length + relinked.length === 0) continue;
    all.push(...moved.map((one) => ({ ...one, ...retagged?.asTyped(one) })));
    retagged = await Retagged.of(
      all,
      relinked.map((one) => ({ ...one, document: retagged?.typedAt(one.path) ?? one.document })),
    );
    pass = await planWith(retagged);
  }
  const plan = (await retagged?.restore(pass, pass.docs)) ?? pass;
  return said.length > 0 ? { ...plan, diagnostics: tidy([...plan.diagnostics, ...said]) } : plan;
}

/** Whether a block with a range is stale, and the run has not chosen to leave it alone. */
export function mayHaveSlid({ trace, fix, diagnostics }: BlockStatus): boolean {
  const stops = diagnostics.some(({ severity }) => severity === "error" || severity === "blocker");
  return trace.namedLines !== undefined && (fix !== undefined || stops);
}
