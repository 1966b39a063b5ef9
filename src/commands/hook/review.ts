// Decides what the hook makes of each render: a fix, a warning, or a reason to stop.
import type { Diagnostic } from "../../core/diagnostic.js";
import { bodyOf } from "../../core/document.js";
import { tryFormatting } from "../../core/formatting.js";
import type { History } from "../../core/history.js";
import type { Cause } from "../../core/impact.js";
import { objectionsTo, reviewOf, type Rendering, type Review } from "../../core/policy.js";
import type { Renderer } from "../../core/renderer.js";
import type { ConfiguredDocs } from "../../session/discover.js";
import { Ownership } from "../../session/ownership.js";
import { once } from "../../text/memo.js";
import { prettierExplains, replacedText, slowCode, unaccounted } from "./findings.js";
import type { HookRun } from "./hook-run.js";
import {
  definersInWorkTree,
  explainFailure,
  lostProvider,
  newHoles,
  unseenInput,
} from "./missing.js";
import { newsOfRender } from "./news.js";
import { Provenances } from "./provenance.js";
import { UnstagedInputs } from "./unstaged-inputs.js";

export interface ReviewSources {
  readonly run: HookRun;
  readonly docs: ConfiguredDocs;
  readonly history: History;
  readonly unstagedInputs: UnstagedInputs;
  readonly renderer: Renderer;
}

export class Reviewer {
  private readonly ownership: Ownership;
  private readonly provenances: Provenances;
  private readonly definers = once(() => definersInWorkTree(this.sources.run));

  private readonly state = once(async () => {
    const { State } = await import("../../session/keeping/state.js");
    return new State(this.sources.docs);
  });

  constructor(private readonly sources: ReviewSources) {
    const { run, docs, history, renderer } = sources;
    this.ownership = new Ownership(docs, history);
    this.provenances = new Provenances(run, history, renderer);
  }

  async review(rendering: Rendering, cause: Cause | undefined): Promise<Review> {
    const { history } = this.sources;
    const { fix, diagnostics } = reviewOf(rendering);
    if (rendering.result.kind === "failed")
      return { diagnostics: await this.reviewFailure(rendering, diagnostics, cause) };
    if (fix !== undefined && !(await this.ownership.isOurs(rendering)))
      return { diagnostics: await this.leaveAlone(rendering) };

    const objection =
      (await lostProvider(rendering, history, this.definers)) ??
      (await this.sources.unstagedInputs.objection(rendering, fix, cause));
    if (objection) return { diagnostics: [objection] };
    const holes = await newHoles(rendering, history);
    if (holes.length > 0) return { diagnostics: holes };
    const review =
      fix === undefined ? await this.reviewInSync(rendering) : await this.reviewFix(rendering, fix);
    const news = await this.news(rendering, diagnostics);
    return {
      ...review,
      diagnostics: [
        ...news,
        ...review.diagnostics,
        ...(cause === "change" ? [] : slowCode(rendering)),
      ],
    };
  }

  private async reviewFailure(
    rendering: Rendering,
    diagnostics: readonly Diagnostic[],
    cause: Cause | undefined,
  ): Promise<readonly Diagnostic[]> {
    const { run, docs } = this.sources;
    const unseen = unseenInput(rendering, run);
    if (unseen) {
      const inputChanged = run.commit.changes.some(({ path }) => rendering.trace.files.has(path));
      return inputChanged ? [unseen] : this.news(rendering, [unseen]);
    }
    if (!(await this.ownership.isOurs(rendering))) return this.leaveAlone(rendering);
    const errors = await Promise.all(
      diagnostics.map((error) => explainFailure(error, rendering, run, docs.snapshot)),
    );
    // Nothing shows that this commit broke the code, so it does not stop the commit.
    return cause === "change" ? errors : errors.map((one) => ({ ...one, severity: "warning" }));
  }

  private async reviewInSync(rendering: Rendering): Promise<Review> {
    const { isReformatted } = rendering.trace;
    const former = isReformatted ? await this.sources.history.counterpart(rendering) : undefined;
    const isNews = isReformatted && (!former || bodyOf(former) !== bodyOf(rendering));
    return { diagnostics: isNews ? [prettierExplains(rendering)] : [] };
  }

  private async reviewFix(rendering: Rendering, render: string): Promise<Review> {
    const { run, history } = this.sources;
    const formatted = (await this.provenances.showsFormatter(rendering))
      ? (await tryFormatting(rendering.document, new Map([[rendering.block, render]])))?.get(
          rendering.block,
        )
      : undefined;
    const fix = formatted ?? render;
    const leftOut = once(() => this.sources.unstagedInputs.leftOut(rendering));
    const hasDraft = async (): Promise<boolean> => (await leftOut()).length > 0;
    const provenance = await this.provenances.of(rendering, fix, hasDraft);
    if (provenance === "hand-edit") {
      const former = await history.counterpart(rendering);
      const edit = { ...rendering, base: former ? bodyOf(former) : fix, fresh: fix };
      const { handEdit } = await import("./hand-edit.js");
      return { diagnostics: [await handEdit(edit, await this.state(), run.repository)] };
    }
    const objections = objectionsTo(rendering, "blocker");
    if (objections.length > 0) return { diagnostics: objections };
    const diagnostics = [
      ...(fix === render ? [] : [prettierExplains(rendering)]),
      ...(provenance === "replaceable" ? replacedText(rendering, run.commit) : []),
      ...(provenance !== "known" && this.provenances.isWritten(rendering) ? await leftOut() : []),
    ];
    return { fix, diagnostics };
  }

  private async leaveAlone(rendering: Rendering): Promise<Diagnostic[]> {
    const warns = this.sources.run.everything || (await this.ownership.deservesWarning(rendering));
    return warns ? [unaccounted(rendering)] : [];
  }

  private async news(
    rendering: Rendering,
    diagnostics: readonly Diagnostic[],
  ): Promise<readonly Diagnostic[]> {
    const { run, history } = this.sources;
    return run.everything ? diagnostics : newsOfRender(rendering, diagnostics, history);
  }
}
