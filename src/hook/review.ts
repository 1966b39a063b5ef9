// Decides what the hook makes of each render: a fix, a warning, or a reason to stop.
import { readWrittenBodies } from "../cache/written-bodies.js";
import type { Diagnostic } from "../core/diagnostic.js";
import { bodyOf, type Subject } from "../core/document.js";
import type { History } from "../core/history.js";
import type { Cause, Impact } from "../core/impact.js";
import { fixOf, objectionsTo, verdictOf, type Attempt, type Verdict } from "../core/policy.js";
import type { Formatter } from "../core/project.js";
import type { Renderer } from "../core/renderer.js";
import { formatBodies } from "../core/rewrite.js";
import { isIgnored } from "../git/listing.js";
import type { Site } from "../project/discover.js";
import { isBlank, withoutWhiteSpace } from "../text/lines.js";
import { once, remember } from "../text/memo.js";
import { handEdit, prettierExplains, replacedText, unaccounted } from "./findings.js";
import {
  definersInWorkTree,
  explainFailure,
  lostProvider,
  newHoles,
  unseenInput,
} from "./missing.js";
import type { HookRun } from "./run.js";
import { UnstagedInputs } from "./unstaged-inputs.js";

export interface ReviewSources {
  readonly run: HookRun;
  readonly site: Site;
  readonly history: History;
  readonly impact: Impact;
  readonly renderer: Renderer;
}

/** How the staged body came to be. */
type Provenance = "known" | "written" | "replaceable" | "hand-edit" | "unaccounted";

/** In a comment or a quote, an empty body still holds the marker of the closing tag's line. */
const isEmpty = (body: string): boolean => isBlank(body.replace(/\n[ \t/!#*>;-]{1,80}$/, ""));

export class Reviewer {
  private readonly unstagedInputs: UnstagedInputs;
  private readonly writtenBodies: () => (body: string) => boolean;
  private readonly ignored = new Map<string, Promise<boolean>>();
  private readonly ignores = (path: string): Promise<boolean> =>
    remember(this.ignored, path, () => isIgnored(this.sources.run.repository, path));
  private readonly definers = once(() => definersInWorkTree(this.sources.run));

  constructor(private readonly sources: ReviewSources) {
    const { run, site, impact } = sources;
    this.unstagedInputs = new UnstagedInputs(run, site, impact);
    this.writtenBodies = once(() => readWrittenBodies(run.repository.gitDir));
  }

  async review(attempt: Attempt, cause: Cause | undefined): Promise<Verdict> {
    const { run, history } = this.sources;
    const { fix, diagnostics } = verdictOf(attempt);
    if (attempt.result.kind === "failed") {
      const unseen = unseenInput(attempt, run);
      if (unseen) return { diagnostics: [unseen] };
      if (!(await this.isAccountedFor(attempt))) return { diagnostics: [unaccounted(attempt)] };
      const errors = await Promise.all(
        diagnostics.map((error) => explainFailure(error, attempt, run, this.ignores)),
      );
      // Nothing shows that this commit broke the code, so it does not stop the commit.
      return { diagnostics: cause === "change" ? errors : errors.map(asWarning) };
    }
    const objection =
      (await lostProvider(attempt, history, this.definers)) ??
      (await this.unstagedInputs.objection(attempt, fix));
    if (objection) return { diagnostics: [objection] };
    const holes = await newHoles(attempt, history);
    if (holes.length > 0) return { diagnostics: holes };
    if (fix === undefined) return { diagnostics };
    const verdict = await this.reviewFix(attempt, fix);
    return { ...verdict, diagnostics: [...diagnostics, ...verdict.diagnostics] };
  }

  private async reviewFix(attempt: Attempt, render: string): Promise<Verdict> {
    let provenance = await this.provenanceOf(attempt, render);
    let fix = render;
    const diagnostics: Diagnostic[] = [];

    // Many projects run Prettier on their output without saying so.
    const isExplained = provenance === "known" || provenance === "written";
    const prettier = isExplained ? undefined : await this.unannouncedPrettier(attempt);
    if (prettier) {
      const formatted = await format(attempt, render, prettier);
      if (formatted === bodyOf(attempt)) return { diagnostics: [prettierExplains(attempt)] };
      const withPrettier = await this.provenanceOf(attempt, formatted, prettier);
      if (withPrettier !== provenance) {
        [provenance, fix] = [withPrettier, formatted];
        diagnostics.push(prettierExplains(attempt));
      }
    }

    if (provenance === "unaccounted") return { diagnostics: [unaccounted(attempt)] };
    if (provenance === "hand-edit") {
      const former = await this.sources.history.counterpart(attempt);
      return { diagnostics: [handEdit(attempt, former ? bodyOf(former) : fix)] };
    }
    const objections = objectionsTo(attempt, "blocker");
    if (objections.length > 0) return { diagnostics: objections };
    if (provenance === "replaceable")
      diagnostics.push(...replacedText(attempt, this.sources.run.commit));
    if (provenance === "written") diagnostics.push(...(await this.unstagedInputs.leftOut(attempt)));
    return { fix, diagnostics };
  }

  private async provenanceOf(
    attempt: Attempt,
    fix: string,
    prettier?: Formatter,
  ): Promise<Provenance> {
    const { run, history, renderer } = this.sources;
    if (!(await this.isAccountedFor(attempt, prettier))) return "unaccounted";
    const staged = bodyOf(attempt);
    const former = await history.counterpart(attempt);
    const formerBody = former && bodyOf(former);
    if (staged === formerBody || isEmpty(staged)) return "known";
    if (former && prettier && staged === (await format(former, bodyOf(former), prettier)))
      return "known";
    if (this.writtenBodies()(staged)) return "written";

    if (formerBody === undefined || run.situation.concluding) return "replaceable";
    if ([formerBody, fix].map(withoutWhiteSpace).includes(withoutWhiteSpace(staged)))
      return "replaceable";
    if (attempt.trace.readsOwnBody) {
      // A transform that sorts its own body is meant to be edited.
      const [edited, unedited] = [
        await renderer.attempt(attempt, { live: true }),
        await renderer.attempt(attempt, { live: true, body: formerBody }),
      ].map(({ result }) => (result.kind === "rendered" ? result.body : undefined));
      if (edited !== unedited) return "replaceable";
    }
    return "hand-edit";
  }

  /** Where a script that we cannot see may fill a block, we take charge only of what we can explain. */
  private async isAccountedFor(subject: Subject, prettier?: Formatter): Promise<boolean> {
    const former = subject.block.unconfigured
      ? await this.sources.history.attempt(subject)
      : undefined;
    if (!former || former.trace.deferred || former.result.kind === "kept") return true;
    if (former.result.kind === "failed") return false;
    const render = fixOf(former);
    if (render === undefined) return true;
    const formatter =
      prettier ?? (await former.document.project.formatterFor(former.document.source.path));
    return formatter !== undefined && (await format(former, render, formatter)) === bodyOf(former);
  }

  private async unannouncedPrettier({ document }: Subject): Promise<Formatter | undefined> {
    const { workspace } = this.sources.site;
    const project = workspace.projectOf(document.source.path);
    if (project.config.prettier !== undefined) return undefined;
    const { findPrettier } = await import("../project/prettier.js");
    return findPrettier(workspace.snapshot.root, project, document.source.path);
  }
}

function asWarning(diagnostic: Diagnostic): Diagnostic {
  return { ...diagnostic, severity: "warning" };
}

/** A formatter that fails explains nothing, so the body then stays as it is. */
async function format(
  { document, block }: Subject,
  body: string,
  formatter: Formatter,
): Promise<string> {
  const formatted = await formatBodies(document, new Map([[block, body]]), formatter).catch(
    () => undefined,
  );
  return formatted?.get(block) ?? body;
}
