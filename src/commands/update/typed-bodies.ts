// `update --watch` runs on every save, so unlike `update` it must never discard a hand edit.
import type { Diagnostic } from "../../core/diagnostic.js";
import { bodyOf, diagnosticAt } from "../../core/document.js";
import type { Plan } from "../../core/plan.js";
import { acceptRender, type Rendering, type Review } from "../../core/policy.js";
import { readWrittenBodies } from "../../repository/cache/written-bodies.js";
import { parentsOf } from "../../session/following/earlier.js";
import { isTypedAgain } from "../../session/hand-edits.js";
import { isEmptyBody, respells } from "../../session/respelling.js";
import type { WorkTree } from "../../session/work-tree.js";
import { withoutWhiteSpace } from "../../text/lines.js";
import { once } from "../../text/memo.js";

const keyOf = (rendering: Rendering, body: string): string =>
  `${rendering.block.name}\0${withoutWhiteSpace(body)}`;

/** Tells the bodies that a person has typed from those that are only stale, over the rounds of a watch. */
export class TypedBodies {
  /** The bodies that earlier rounds have found in sync, written or replaced. */
  private readonly seen = new Set<string>();
  private isFirstRound = true;

  /** The review for one round. It leaves a typed body, and warns of it. */
  reviewIn({ git, docs }: WorkTree): (rendering: Rendering) => Promise<Review> {
    const parents = once(async () => (git ? parentsOf(git, docs.snapshot) : []));
    const isWritten = once(() => (git ? readWrittenBodies(git.repository.gitDir) : () => false));
    const isTyped = async (rendering: Rendering, fix: string): Promise<boolean> => {
      const body = bodyOf(rendering);
      if (isEmptyBody(body) || rendering.trace.isOwnText) return false;
      const committed = [];
      for (const { history } of await parents()) {
        const former = await history.counterpart(rendering);
        if (former) committed.push(bodyOf(former));
      }
      if (isTypedAgain(rendering, fix, committed[0], isWritten())) return true;
      if (this.seen.has(keyOf(rendering, body)) || isWritten()(body)) return false;
      // At the start, nothing tells what a new block held before.
      if (this.isFirstRound && committed.length === 0) return false;
      // A transform that sorts its own body is meant to be edited.
      if (rendering.trace.readsOwnBody && !rendering.trace.origin) return false;
      return !(await respells(rendering, [...committed, fix]));
    };
    return async (rendering) => {
      const review = acceptRender(rendering);
      return review.fix !== undefined && (await isTyped(rendering, review.fix))
        ? { diagnostics: [...review.diagnostics, leftAlone(rendering)] }
        : review;
    };
  }

  /** Notes the bodies of a round that had no error. */
  remember({ statuses }: Plan): void {
    this.isFirstRound = false;
    for (const status of statuses) {
      if (!status.selected || status.diagnostics.some(({ code }) => code === "hand-edit")) continue;
      for (const body of [bodyOf(status), status.fix ?? ""]) this.seen.add(keyOf(status, body));
    }
  }
}

function leftAlone(rendering: Rendering): Diagnostic {
  return diagnosticAt(rendering, "warning", {
    code: "hand-edit",
    message: `the text of the block "${rendering.block.name}" is generated, but was edited by hand, so it is left as it is`,
    remedy:
      "`docs-staged keep` carries the edit to its source. To discard it, empty the block or run `docs-staged update`.",
  });
}
