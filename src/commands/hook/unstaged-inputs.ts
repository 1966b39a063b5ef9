// What the hook makes of a render that may have read a draft.
import { mayReadAnything } from "../../core/block.js";
import type { Diagnostic } from "../../core/diagnostic.js";
import { placeOf } from "../../core/document.js";
import type { Cause, Impact } from "../../core/impact.js";
import type { Rendering } from "../../core/policy.js";
import type { ConfiguredDocs } from "../../session/discover.js";
import { Drafts } from "../../session/drafts.js";
import { listed } from "../../text/wording.js";

export class UnstagedInputs {
  constructor(
    private readonly drafts: Drafts,
    private readonly docs: ConfiguredDocs,
    private readonly impact: Impact,
  ) {}

  /** Why the render cannot be trusted to follow from the commit, if so. */
  async objection(
    rendering: Rendering,
    fix: string | undefined,
    cause: Cause | undefined,
  ): Promise<Diagnostic | undefined> {
    const { code } = rendering.trace;
    const seen: string[] = [];
    for (const one of code) {
      if (fix === undefined && !(await this.impact.triggers(one))) continue;
      const dirty = await this.drafts.readBy(one);
      if (dirty.length > 0 && cause === "change") return blocked(rendering, one.label, dirty);
      seen.push(...dirty);
    }
    for (const reads of this.docs.reader.readsFor(rendering)) {
      // One that is not as it was staged says nothing of the block, stale or not.
      if (fix === undefined && reads.touchedBy(this.impact.delta).length === 0) continue;
      const dirty = await this.drafts.among(reads);
      if (dirty.length > 0 && cause === "change") return blocked(rendering, "the config", dirty);
      seen.push(...dirty);
    }

    const undeclared = code.find(mayReadAnything);
    if (fix === undefined || !undeclared) return undefined;
    const drafts = [...new Set([...(await this.drafts.modified()), ...seen])];
    if (drafts.length === 0) return undefined;
    return {
      severity: "warning",
      code: "undeclared-inputs",
      message: `this block may be stale, but is not staged: ${undeclared.label} could have read unstaged edits in ${listed(drafts)}`,
      remedy:
        "Declare the files that it reads with `watch` or `inputs`, or commit again with nothing unstaged.",
      place: placeOf(rendering),
    };
  }

  /** For a body that `update` wrote, and that the hook renders otherwise. */
  async leftOut(rendering: Rendering): Promise<Diagnostic[]> {
    const { files, parts } = rendering.trace;
    const paths = (await this.drafts.modified()).filter(
      (path) => files.has(path) || parts.has(path),
    );
    if (paths.length === 0) return [];
    return [
      {
        severity: "warning",
        code: "unstaged-source",
        message: `this block is rendered without the unstaged edits in ${listed(paths)}`,
        remedy: "If they belong in the commit, stage them and run `git commit --amend`.",
        place: placeOf(rendering),
      },
    ];
  }
}

function blocked(rendering: Rendering, label: string, paths: readonly string[]): Diagnostic {
  return {
    severity: "blocker",
    code: "unstaged-input",
    message: `${label} is run from the work tree, and there are unstaged edits in ${listed(paths)}`,
    remedy: "Stage them or stash them, and commit again.",
    place: placeOf(rendering),
  };
}
