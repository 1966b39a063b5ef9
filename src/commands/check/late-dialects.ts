// A project that passed `check` must still pass once a later release reads more of its tags.
import { bodyOf, diagnosticAt } from "../../core/document.js";
import { acceptRender, type Rendering, type Review } from "../../core/policy.js";

/**
 * Only warns of a block in a late dialect that the config does not name. Such a block keeps its
 * body, so that no block which quotes it turns stale.
 */
export async function reviewLeniently(rendering: Rendering): Promise<Review> {
  const review = acceptRender(rendering);
  const { dialect, name, onlyWarns } = rendering.block;
  if (!onlyWarns || review.fix === undefined) return review;
  const { changedLines } = await import("../../text/hunks.js");
  const stale = diagnosticAt(rendering, "warning", {
    code: "stale",
    message: `the block "${name}" of ${dialect} is stale`,
    detail: changedLines(bodyOf(rendering), review.fix).join("\n"),
    remedy: `\`docs-staged update\` refreshes it. To have this fail the check, set "dialects": { "${dialect}": true } in the config.`,
  });
  return { diagnostics: [...review.diagnostics, stale] };
}
