import { remember } from "../text/memo.js";
import { toLineFeeds, type Edit } from "../text/source.js";
import type { Block } from "./block.js";
import { Budget } from "./budget.js";
import type { ContextHost, RenderOptions, StoredText } from "./context-host.js";
import { RecordingContext } from "./context.js";
import { cycleProblem, tooDeep } from "./cycle.js";
import type { Problem } from "./diagnostic.js";
import type { Docs } from "./docs.js";
import { bodyOf, renderOrder, type Document, type LocatedBlock } from "./document.js";
import { findFile, requireText } from "./files.js";
import { formatBodies, reformattedAmong } from "./formatting.js";
import { LIMITS } from "./limits.js";
import {
  acceptRender,
  fixOf,
  renderedText,
  type Policy,
  type Rendering,
  type Result,
  type Review,
} from "./policy.js";
import { renderedBodies, toEdits } from "./rewrite.js";
import type { Trace } from "./trace.js";

/** What became of a block in this run. */
export interface BlockStatus extends Rendering, Review {
  readonly selected: boolean;
  /** The trace of the render that selection went by, which the cache may keep. */
  readonly inputs: Trace;
}

type Unreviewed = Omit<BlockStatus, keyof Review>;

/**
 * Renders blocks on demand, each once. A block that reads another's file renders that one first,
 * so dependency order needs no plan. One block is rendered at a time, so a cycle shows in `stack`.
 */
export class Renderer implements ContextHost {
  readonly budget = new Budget();
  private readonly unreviewed = new Map<Block, Unreviewed>();
  private readonly statuses = new Map<Block, BlockStatus>();
  private readonly stack: LocatedBlock[] = [];
  private readonly cycles = new Map<Block, Problem>();
  private readonly texts = new Map<string, StoredText>();

  constructor(
    readonly docs: Docs,
    readonly policy: Policy,
  ) {}

  /** Every block settled so far, asked for or not. */
  get settled(): BlockStatus[] {
    return [...this.statuses.values()];
  }

  async settle(document: Document, blocks = document.blocks): Promise<BlockStatus[]> {
    const all = [];
    for (const block of blocks.toSorted(renderOrder)) {
      all.push(this.unreviewed.get(block) ?? (await this.select({ document, block })));
    }
    const unsettled = all.filter(({ block }) => !this.statuses.has(block));
    for (const one of await this.format(document, unsettled)) {
      const review = one.selected
        ? await (this.policy.review?.(one) ?? acceptRender(one))
        : { diagnostics: [] };
      this.statuses.set(one.block, { ...one, ...review });
    }
    return blocks.flatMap((block) => this.statuses.get(block) ?? []);
  }

  /** Renders a block once more. Nothing is kept of it. */
  async render(located: LocatedBlock, options: RenderOptions): Promise<Rendering> {
    const { document, block } = located;
    const context = new RecordingContext(this, located, options);
    let result: Result;
    this.stack.push(located);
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
    for (const { reads } of context.trace.code) await reads?.requireIn(this.docs.snapshot);
    const cycle = this.cycles.get(block);
    if (cycle) result = { kind: "failed", error: cycle };
    return { document, block, trace: context.trace, result };
  }

  /** Whether a block renders otherwise with another body, as one that sorts its own body does. */
  async dependsOnBody(rendering: Rendering, body: string, live: boolean): Promise<boolean> {
    if (!rendering.trace.readsOwnBody) return false;
    const own = renderedText(await this.render(rendering, { live }));
    return own !== renderedText(await this.render(rendering, { live, body }));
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
      const found = findFile(this.docs.snapshot, path, { ignoredToo, touch });
      return { touched, source: found.then((file) => file && requireText(file, limit)) };
    });
  }

  private async select(located: LocatedBlock): Promise<Unreviewed> {
    this.requireNoCycle(located.block);
    const traced = await this.render(located, { live: false });
    const selected = await this.policy.selects(traced);
    let rendering = traced;
    if (traced.trace.deferred) {
      rendering =
        selected && (await this.policy.reachesOutside(traced))
          ? await this.render(located, { live: true })
          : { ...traced, result: { kind: "kept" } };
    }
    const result = selected ? this.withinBudget(rendering) : ({ kind: "kept" } as const);
    const one = { ...rendering, result, selected, inputs: traced.trace };
    this.unreviewed.set(located.block, one);
    return one;
  }

  private requireNoCycle(block: Block): void {
    const start = this.stack.findIndex((located) => located.block === block);
    if (start < 0) {
      if (this.stack.length >= LIMITS.includeDepth) throw tooDeep();
      return;
    }
    const members = this.stack.slice(start);
    const problem = cycleProblem(members);
    for (const member of members) this.cycles.set(member.block, problem);
    throw problem;
  }

  private withinBudget(rendering: Rendering): Result {
    const { result } = rendering;
    try {
      if (result.kind === "rendered") this.budget.chargeText(rendering, result.body.length);
      return result;
    } catch (error) {
      return { kind: "failed", error };
    }
  }

  /** Runs the formatter once for all the blocks of a document. */
  private async format(
    document: Document,
    all: readonly Unreviewed[],
  ): Promise<readonly Unreviewed[]> {
    const bodies = renderedBodies(all).get(document);
    if (!bodies) return all;
    const replaceResults = (make: (block: Block, result: Result) => Result): Unreviewed[] =>
      all.map((one) =>
        bodies.has(one.block) ? { ...one, result: make(one.block, one.result) } : one,
      );
    try {
      const formatter = await document.project.formatterFor(document.source.path);
      if (!formatter) return all;
      if (formatter.isOptional) return await acceptReformatted(document, all);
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

/** Takes a stale body as it is, if the formatter makes it of the render. */
async function acceptReformatted(
  document: Document,
  all: readonly Unreviewed[],
): Promise<Unreviewed[]> {
  const stale = renderedBodies(all.filter((one) => fixOf(one) !== undefined)).get(document);
  const explained = new Set(stale && (await reformattedAmong(document, stale)));
  return all.map((one) => {
    if (!explained.has(one.block)) return one;
    one.trace.isReformatted = true;
    return { ...one, result: { kind: "rendered", body: bodyOf(one) } };
  });
}
