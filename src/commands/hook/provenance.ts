// Who wrote a staged body that is not the render.
import { bodyOf } from "../../core/document.js";
import { hasOptionalFormatter, isFormatted } from "../../core/formatting.js";
import type { History } from "../../core/history.js";
import { fixOf, type Rendering } from "../../core/policy.js";
import type { Renderer } from "../../core/renderer.js";
import { keptRecord, readWrittenBodies } from "../../repository/cache/written-bodies.js";
import { isListOfEditedPage, isTypedAgain } from "../../session/hand-edits.js";
import { isEmptyBody, respells } from "../../session/respelling.js";
import { once } from "../../text/memo.js";
import type { HookRun } from "./hook-run.js";

/** `known` text is in HEAD, `written` text is ours, and `replaceable` text may be anyone's. */
export type Provenance = "known" | "written" | "replaceable" | "hand-edit";

/** Whether some word of the staged text is neither in the fix nor in HEAD. */
function losesWords(staged: string, fix: string, committed = ""): boolean {
  const wordsOf = (text: string): string[] => text.match(/\w+(?:\.\w+)*/g) ?? [];
  const kept = new Set(wordsOf(`${fix} ${committed}`));
  return wordsOf(staged).some((word) => !kept.has(word));
}

export class Provenances {
  private readonly writtenBodies = once(() => readWrittenBodies(this.run.repository.gitDir));

  constructor(
    private readonly run: HookRun,
    private readonly history: History,
    private readonly renderer: Renderer,
  ) {}

  /** `hasDraft` tells whether a source of the block has unstaged edits. */
  async of(
    rendering: Rendering,
    fix: string,
    hasDraft: () => Promise<boolean>,
  ): Promise<Provenance> {
    const staged = bodyOf(rendering);
    const former = await this.history.counterpart(rendering);
    const formerBody = former && bodyOf(former);
    if (staged === formerBody || isEmptyBody(staged)) return "known";
    if (rendering.trace.isOwnText) {
      const { source, project } = rendering.document;
      const page = await this.history.text(source.path, project.maxFileSize);
      return losesWords(staged, fix, page) ? "replaceable" : "known";
    }
    const isWritten = this.writtenBodies();
    if (isWritten(staged)) {
      const isAgain = isTypedAgain(rendering, fix, formerBody, isWritten);
      if (isAgain && !this.run.situation.concluding && !(await hasDraft())) return "hand-edit";
      // We wrote this text once, but a person may have typed it again: give them a way back.
      const wasKept = isWritten(keptRecord(rendering.document.source.path, staged));
      return wasKept || fix === formerBody ? "replaceable" : "written";
    }
    if (formerBody === undefined || this.run.situation.concluding) return "replaceable";
    if (
      (await hasOptionalFormatter(rendering.document)) &&
      (await isFormatted(rendering, formerBody))
    )
      return "known";
    const isNoEdit =
      isListOfEditedPage(rendering, fix, formerBody) ||
      (await respells(rendering, [formerBody, fix])) ||
      (await this.renderer.dependsOnBody(rendering, formerBody, true));
    return isNoEdit ? "replaceable" : "hand-edit";
  }

  isWritten(rendering: Rendering): boolean {
    return this.writtenBodies()(bodyOf(rendering));
  }

  /** Whether an optional formatter made the block's body in HEAD, or has made the staged one of that. */
  async showsFormatter(rendering: Rendering): Promise<boolean> {
    if (!(await hasOptionalFormatter(rendering.document))) return false;
    const former = await this.history.render(rendering);
    if (!former) return false;
    const render = former.trace.deferred ? undefined : fixOf(former);
    if (render !== undefined && (await isFormatted(former, render))) return true;
    return isFormatted(rendering, bodyOf(former));
  }
}
