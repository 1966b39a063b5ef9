// Decides what the hook makes of each render: a fix, a warning, or a reason to stop.
import type { Diagnostic } from "../../core/diagnostic.js";
import { bodyOf } from "../../core/document.js";
import type { History } from "../../core/history.js";
import type { Cause, Impact } from "../../core/impact.js";
import { objectionsTo, verdictOf, type Attempt, type Verdict } from "../../core/policy.js";
import type { Renderer } from "../../core/renderer.js";
import { tryPrettierOn } from "../../core/unannounced-prettier.js";
import { isIgnored } from "../../repository/git/listing.js";
import type { Site } from "../../session/discover.js";
import { once, remember } from "../../text/memo.js";
import { handEdit, prettierExplains, replacedText, unaccounted } from "./findings.js";
import {
  definersInWorkTree,
  explainFailure,
  lostProvider,
  newHoles,
  unseenInput,
} from "./missing.js";
import { newsOfRender } from "./news.js";
import { Ownership } from "./ownership.js";
import { Provenances } from "./provenance.js";
import type { HookRun } from "./hook-run.js";
import { UnstagedInputs } from "./unstaged-inputs.js";

export interface ReviewSources {
  readonly run: HookRun;
  readonly site: Site;
  readonly history: History;
  readonly impact: Impact;
  readonly renderer: Renderer;
}

export class Reviewer {
  private readonly unstagedInputs: UnstagedInputs;
  private readonly ownership: Ownership;
  private readonly provenances: Provenances;
  private readonly ignored = new Map<string, Promise<boolean>>();
  private readonly ignores = (path: string): Promise<boolean> =>
    remember(this.ignored, path, () => isIgnored(this.sources.run.repository, path));
  private readonly definers = once(() => definersInWorkTree(this.sources.run));

  constructor(private readonly sources: ReviewSources) {
    const { run, site, impact, history, renderer } = sources;
    this.unstagedInputs = new UnstagedInputs(run, site, impact);
    this.ownership = new Ownership(site.workspace.snapshot, history);
    this.provenances = new Provenances(run, history, renderer);
  }

  async review(attempt: Attempt, cause: Cause | undefined): Promise<Verdict> {
    const { history } = this.sources;
    const { fix, diagnostics } = verdictOf(attempt);
    if (attempt.result.kind === "failed")
      return { diagnostics: await this.reviewFailure(attempt, diagnostics, cause) };
    if (fix !== undefined && !(await this.ownership.isOurs(attempt)))
      return { diagnostics: await this.leaveAlone(attempt) };

    const objection =
      (await lostProvider(attempt, history, this.definers)) ??
      (await this.unstagedInputs.objection(attempt, fix));
    if (objection) return { diagnostics: [objection] };
    const holes = await newHoles(attempt, history);
    if (holes.length > 0) return { diagnostics: holes };
    const verdict =
      fix === undefined ? await this.reviewInSync(attempt) : await this.reviewFix(attempt, fix);
    const news = await this.news(attempt, diagnostics);
    return { ...verdict, diagnostics: [...news, ...verdict.diagnostics] };
  }

  private async reviewFailure(
    attempt: Attempt,
    diagnostics: readonly Diagnostic[],
    cause: Cause | undefined,
  ): Promise<readonly Diagnostic[]> {
    const { run } = this.sources;
    const unseen = unseenInput(attempt, run);
    if (unseen) {
      const inputChanged = run.commit.changes.some(({ path }) => attempt.trace.files.has(path));
      return inputChanged ? [unseen] : this.news(attempt, [unseen]);
    }
    if (!(await this.ownership.isOurs(attempt))) return this.leaveAlone(attempt);
    const errors = await Promise.all(
      diagnostics.map((error) => explainFailure(error, attempt, run, this.ignores)),
    );
    // Nothing shows that this commit broke the code, so it does not stop the commit.
    return cause === "change" ? errors : errors.map((one) => ({ ...one, severity: "warning" }));
  }

  private async reviewInSync(attempt: Attempt): Promise<Verdict> {
    const { followsPrettier } = attempt.trace;
    const former = followsPrettier ? await this.sources.history.counterpart(attempt) : undefined;
    const isNews = followsPrettier && (!former || bodyOf(former) !== bodyOf(attempt));
    return { diagnostics: isNews ? [prettierExplains(attempt)] : [] };
  }

  private async reviewFix(attempt: Attempt, render: string): Promise<Verdict> {
    const { run, history } = this.sources;
    const formatted = (await this.provenances.showsPrettier(attempt))
      ? await tryPrettierOn(attempt, render)
      : undefined;
    const fix = formatted ?? render;
    const provenance = await this.provenances.of(attempt, fix);
    if (provenance === "hand-edit") {
      const former = await history.counterpart(attempt);
      return { diagnostics: [handEdit(attempt, former ? bodyOf(former) : fix)] };
    }
    const objections = objectionsTo(attempt, "blocker");
    if (objections.length > 0) return { diagnostics: objections };
    const diagnostics = [
      ...(fix === render ? [] : [prettierExplains(attempt)]),
      ...(provenance === "replaceable" ? replacedText(attempt, run.commit) : []),
      ...(provenance === "written" ? await this.unstagedInputs.leftOut(attempt) : []),
    ];
    return { fix, diagnostics };
  }

  private async leaveAlone(attempt: Attempt): Promise<Diagnostic[]> {
    const warns = this.sources.run.everything || (await this.ownership.deservesWarning(attempt));
    return warns ? [unaccounted(attempt)] : [];
  }

  private async news(
    attempt: Attempt,
    diagnostics: readonly Diagnostic[],
  ): Promise<readonly Diagnostic[]> {
    const { run, history } = this.sources;
    return run.everything ? diagnostics : newsOfRender(attempt, diagnostics, history);
  }
}
