import type { Plan } from "../../core/plan.js";
import { editablePlaces, isOutsideCheckout } from "../../session/hand-edits.js";
import {
  carry,
  unpadded,
  wantedOf,
  type HandEdit,
  type Sources,
} from "../../session/keeping/carry.js";
import { State } from "../../session/keeping/state.js";
import { type Past } from "./hand-edits.js";
import { refresh, refused } from "./refresh.js";
import { clashes, harms, notInSource, outsideCheckout } from "./refusals.js";

// From the hand edits of one state of the files to the changes that keep them.

/** Carries `chosen` back. The other `edits` must come to no harm. */
export async function planKeeping(
  state: State,
  edits: readonly HandEdit[],
  chosen: readonly HandEdit[],
  past: Past,
): Promise<Plan> {
  let sources: Sources = new Map();
  const refusals = [];
  for (const edit of chosen) {
    const wanted = wantedOf(edit);
    if (typeof wanted !== "string") {
      refusals.push(clashes(edit, wanted));
      continue;
    }
    const absent = editablePlaces(edit).find(({ path }) =>
      isOutsideCheckout(past.repository, path),
    );
    if (absent) {
      refusals.push(outsideCheckout(edit, absent.path));
      continue;
    }
    const attempt = await carry(state, edit, wanted, sources);
    if (attempt.obstacle !== undefined) refusals.push(harms(edit, attempt.obstacle));
    else if (unpadded(attempt.render) === unpadded(wanted)) sources = attempt.sources;
    else refusals.push(notInSource(edit, wanted, attempt.render));
  }
  if (refusals.length > 0 || chosen.length === 0) return refused(refusals);
  return refresh(state, sources, { edits, chosen, past });
}
