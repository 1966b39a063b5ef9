import { remember } from "../text/memo.js";
import { toLineFeeds, type Edit } from "../text/source.js";
import type { Block } from "./block.js";
import { Budget } from "./budget.js";
import { RecordingContext, renderOrder } from "./context.js";
import type { AttemptOptions, ContextHost, StoredText } from "./context.js";
import { cycleProblem, tooDeep } from "./cycle.js";
import type { Problem } from "./diagnostic.js";
import { bodyOf, type Document, type Subject } from "./document.js";
import { findFile, requireText } from "./files.js";
import { LIMITS } from "./limits.js";
import {
  acceptRender,
  fixOf,
  type Attempt,
  type Policy,
  type Result,
  type Verdict,
} from "./policy.js";
import { formatBodies, renderedBodies, toEdits } from "./rewrite.js";
import type { Trace } from "./trace.js";
import { explainedByPrettier } from "./unannounced-prettier.js";
import type { Workspace } from "./workspace.js";

interface Draft extends Attempt {
  readonly selected: boolean;
  /** The trace of the render that stayed inside the snapshot, which the cache may keep. */
  readonly inputs: Trace;
}

/** What became of a block in this run. */
export interface Outcome extends Draft, Verdict {}

/**
 * Renders blocks on demand, each once. A block that reads another's file renders that one first,
 * so dependency order needs no plan. One block is rendered at a time, so a cycle shows in `stack`.
 */
export class Renderer implements ContextHost {
  readonly publishing: boolean;
  readonly budget = new Budget();
  readonly makesFiles: boolean;
  private readonly drafts = new Map<Block, Draft>();
  private readonly outcomes = new Map<Block, Outcome>();
  private readonly stack: Subject[] = [];
  private readonly cycles = new Map<Block, Problem>();
  private readonly texts = new Map<string, StoredText>();

  constructor(
    readonly workspace: Workspace,
    private readonly policy: Policy,
  ) {
    this.publishing = policy.publishing ?? false;
    this.makesFiles = policy.makesFiles ?? false;
  }

  /** Every block settled so far, asked for or not. */
  get settled(): Outcome[] {
    return [...this.outcomes.values()];
  }

  async settle(document: Document, blocks = document.blocks): Promise<Outcome[]> {
    const drafts = [];
    for (const block of blocks.toSorted(renderOrder)) {
      drafts.push(this.drafts.get(block) ?? (await this.draft({ document, block })));
    }
    const unsettled = drafts.filter(({ block }) => !this.outcomes.has(block));
    for (const draft of await this.format(document, unsettled)) {
      const verdict = draft.selected
        ? await (this.policy.review?.(draft) ?? acceptRender(draft))
        : { diagnostics: [] };
      this.outcomes.set(draft.block, { ...draft, ...verdict });
    }
    return blocks.flatMap((block) => this.outcomes.get(block) ?? []);
  }

  /** Renders a block once more. Nothing is kept of it. */
  async attempt(subject: Subject, options: AttemptOptions): Promise<Attempt> {
    const { document, block } = subject;
    const context = new RecordingContext(this, subject, options);
    let result: Result;
    this.stack.push(subject);
    try {
      this.budget.requireUnspent();
      const output = await block.render(context);
      const rendered = typeof output === "string" ? { body: output } : output;
      result = rendered
        ? { kind: "rendered", accepts: rendered.accepts, body: toLineFeeds(rendered.body) }
        : { kind: "kept" };
    } catch (error) {
      result = { kind: "failed", error };
    }
    this.stack.pop();
    const cycle = this.cycles.get(block);
    if (cycle) result = { kind: "failed", error: cycle };
    return { document, block, trace: context.trace, result };
  }

  async editsTo(document: Document, blocks: readonly Block[]): Promise<readonly Edit[]> {
    if (blocks.length === 0) return [];
    const fixes = new Map<Block, string>();
    for (const { block, fix } of await this.settle(document, blocks)) {
      if (fix !== undefined) fixes.set(block, fix);
    }
    return toEdits(fixes);
  }

  textOf(path: string, ignoredToo: boolean, limit: number): StoredText {
    return remember(this.texts, `${String(ignoredToo)}:${limit}:${path}`, () => {
      const touched: string[] = [];
      const touch = (input: string): unknown => touched.push(input);
      const found = findFile(this.workspace.snapshot, path, { ignoredToo, touch });
      return { touched, source: found.then((file) => file && requireText(file, limit)) };
    });
  }

  async previous(subject: Subject, path: string): Promise<string | undefined> {
    return this.policy.previous?.(subject, path);
  }

  private async draft(subject: Subject): Promise<Draft> {
    this.requireNoCycle(subject.block);
    const traced = await this.attempt(subject, { live: false });
    const selected = await this.policy.selects(traced);
    let attempt = traced;
    if (traced.trace.deferred) {
      attempt =
        selected && (await this.policy.reachesOutside(traced))
          ? await this.attempt(subject, { live: true })
          : { ...traced, result: { kind: "kept" } };
    }
    const result = selected ? this.withinBudget(attempt) : ({ kind: "kept" } as const);
    const draft = { ...attempt, result, selected, inputs: traced.trace };
    this.drafts.set(subject.block, draft);
    return draft;
  }

  private requireNoCycle(block: Block): void {
    const start = this.stack.findIndex((subject) => subject.block === block);
    if (start < 0) {
      if (this.stack.length >= LIMITS.includeDepth) throw tooDeep();
      return;
    }
    const members = this.stack.slice(start);
    const problem = cycleProblem(members);
    for (const member of members) this.cycles.set(member.block, problem);
    throw problem;
  }

  private withinBudget(attempt: Attempt): Result {
    const { result } = attempt;
    try {
      if (result.kind === "rendered") this.budget.chargeText(attempt, result.body.length);
      return result;
    } catch (error) {
      return { kind: "failed", error };
    }
  }

  /** Runs the formatter once for all the drafts of a document. */
  private async format(document: Document, drafts: readonly Draft[]): Promise<readonly Draft[]> {
    const bodies = renderedBodies(drafts).get(document);
    if (!bodies) return drafts;
    const replaceResults = (make: (block: Block, result: Result) => Result): Draft[] =>
      drafts.map((draft) =>
        bodies.has(draft.block) ? { ...draft, result: make(draft.block, draft.result) } : draft,
      );
    try {
      const formatter = await document.project.formatterFor(document.source.path);
      if (!formatter) return await followPrettier(document, drafts);
      const formatted = await formatBodies(document, bodies, formatter);
      return replaceResults((block, result) => ({
        ...result,
        kind: "rendered",
        body: formatted.get(block) ?? "",
      }));
    } catch (error) {
      return replaceResults(() => ({ kind: "failed", error }));
    }
  }
}

/** Takes a stale body as it is, if the project's Prettier makes it of the render. */
async function followPrettier(document: Document, drafts: readonly Draft[]): Promise<Draft[]> {
  const stale = renderedBodies(drafts.filter((draft) => fixOf(draft) !== undefined)).get(document);
  const explained = new Set(stale && (await explainedByPrettier(document, stale)));
  return drafts.map((draft) => {
    if (!explained.has(draft.block)) return draft;
    draft.trace.followsPrettier = true;
    return { ...draft, result: { kind: "rendered", body: bodyOf(draft) } };
  });
}
