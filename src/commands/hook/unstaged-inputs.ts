// What the hook makes of a render that may have read a draft.
import { mayReadAnything } from "../../core/block.js";
import type { Diagnostic } from "../../core/diagnostic.js";
import { placeOf } from "../../core/document.js";
import type { Cause, Impact } from "../../core/impact.js";
import type { Rendering } from "../../core/policy.js";
import type { Gate } from "../../session/gate.js";
import { listed } from "../../text/wording.js";

export class UnstagedInputs {
  constructor(
    private readonly gate: Gate,
    private readonly impact: Impact,
  ) {}

  /** Why the render cannot be trusted to follow from the commit, if so. */
  async objection(
    rendering: Rendering,
    fix: string | undefined,
    cause: Cause | undefined,
  ): Promise<Diagnostic | undefined> {
    // With no fix, a draft matters only where it may hide what the commit does to an input.
    const suspects = [];
    for (const code of this.gate.codeBehind(rendering))
      if (fix !== undefined || (await this.impact.triggers(code))) suspects.push(code);
    const doubts = await this.gate.doubtsAbout(rendering, suspects);

    const place = placeOf(rendering);
    const known = doubts.find(({ code }) => !mayReadAnything(code));
    if (known && cause === "change") {
      return {
        severity: "blocker",
        code: "unstaged-input",
        message: `${known.code.label} is run from the work tree, and there are unstaged edits in ${listed(known.paths)}`,
        remedy: `${await this.remedyFor(known.paths)}, and commit again.`,
        place,
      };
    }
    const [doubt] = doubts;
    if (!doubt || fix === undefined) return undefined;
    return {
      severity: "warning",
      code: "undeclared-inputs",
      message: `this block may be stale, but is not staged: ${doubt.code.label} could have read unstaged edits in ${listed(doubt.paths)}`,
      remedy:
        "Declare the files that it reads with `watch` or `inputs`, or commit again with nothing unstaged or untracked.",
      place,
    };
  }

  /** Names the unstaged sources that explain why `update` wrote another body than the hook. */
  async leftOut(rendering: Rendering): Promise<Diagnostic[]> {
    const { comparison } = this.gate;
    const paths = [];
    for (const path of new Set([...rendering.trace.files, ...rendering.trace.parts]))
      if (comparison.isOnDisk(path) && !(await comparison.hasSameFile(path))) paths.push(path);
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

  private async remedyFor([path = ""]: readonly string[]): Promise<string> {
    const { comparison } = this.gate;
    if (!comparison.isOnDisk(path))
      return `The work tree lacks ${path}. Stage its removal, restore it, or add it to the sparse checkout`;
    const isIgnored = !comparison.isInSnapshot(path) && (await comparison.snapshot.isIgnored(path));
    return isIgnored
      ? `Git ignores ${path}, so have the code pass over it, or move it away`
      : "Stage them, or put them aside with `git stash --keep-index --include-untracked`";
  }
}
