import { remember } from "../text/memo.js";
import { foldersAbove } from "../text/paths.js";
import { mayReadAnything, type ProjectCode } from "./block.js";
import { messageOf } from "./diagnostic.js";
import type { LocatedBlock } from "./document.js";
import type { History } from "./history.js";
import { fixOf, type Rendering } from "./policy.js";
import type { Difference } from "./reads.js";

/** Why a block is affected: by the changes, or only because it runs code that could read anything. */
export type Cause = "change" | "undeclared-code";

export interface Delta extends Difference {
  /** The files that came or went. */
  readonly cameOrWent: readonly string[];
  /** Files that count as wholly changed, whatever they held before. */
  readonly forced?: ReadonlySet<string>;
  /** Whether the settings that a block is rendered with have changed. */
  readonly reconfigures: (located: LocatedBlock) => boolean;
}

/** The paths that a piece of code is declared to read, or is itself written in. */
export async function inputsAmong(code: ProjectCode, paths: Iterable<string>): Promise<string[]> {
  if (!code.inputs?.patterns.length) return [];
  const { globMatcher } = await import("../text/globs.js");
  return [...paths].filter(globMatcher(code.inputs.folder, code.inputs.patterns));
}

/** Tells from what a block reads whether a set of changes affects it. */
export class Impact {
  private readonly relisted: ReadonlySet<string>;
  private readonly triggered = new Map<string, Promise<string[]>>();

  /** With no `history`, any change to a template or data file counts. */
  constructor(
    readonly delta: Delta,
    private readonly history?: History,
  ) {
    this.relisted = new Set(delta.cameOrWent.flatMap(foldersAbove));
  }

  async causeOf(rendering: Rendering): Promise<Cause | undefined> {
    if ((await this.isDirect(rendering)) || (await this.changesPart(rendering))) return "change";
    return rendering.trace.code.some(mayReadAnything) ? "undeclared-code" : undefined;
  }

  /** Whether an input of the code has changed, recorded or declared. */
  async triggers(code: ProjectCode): Promise<boolean> {
    if (code.reads?.touchedBy(this.delta).length) return true;
    const key = JSON.stringify(code.inputs ?? null);
    const changed = await remember(this.triggered, key, () =>
      inputsAmong(code, this.delta.changed),
    );
    return changed.length > 0;
  }

  private async isDirect(rendering: Rendering): Promise<boolean> {
    const { document, trace } = rendering;
    if (
      trace.readsFix ||
      this.touches([document.source.path, ...trace.files]) ||
      [...trace.parts].some((path) => this.delta.forced?.has(path)) ||
      trace.folders.some((folder) => this.relisted.has(folder)) ||
      this.delta.reconfigures(rendering)
    ) {
      return true;
    }
    for (const code of trace.code) if (await this.triggers(code)) return true;
    return false;
  }

  /** A change to a template or data file counts only if the block rendered otherwise before. */
  private async changesPart(rendering: Rendering): Promise<boolean> {
    const { trace, result } = rendering;
    const mayHaveLostProvider = [...trace.providers.values()].includes(undefined);
    if (!this.touches(trace.parts) && !mayHaveLostProvider) return false;
    const isSettled =
      result.kind === "rendered" &&
      !trace.deferred &&
      trace.warnings.length === 0 &&
      fixOf(rendering) === undefined;
    if (isSettled) return false;
    const before = await this.history?.render(rendering);
    if (!before) return true;
    if (!before.trace.deferred && !trace.deferred) return !rendersAlike(before, rendering);
    // Code is not run on the earlier state, so the two texts cannot be compared.
    return this.touches(trace.parts) || versionsOf(before) !== versionsOf(rendering);
  }

  private touches(paths: Iterable<string>): boolean {
    for (const path of paths) if (this.delta.changed.has(path)) return true;
    return false;
  }
}

export function rendersAlike(a: Rendering, b: Rendering): boolean {
  return summary(a) === summary(b);
}

function versionsOf({ trace }: Rendering): string {
  return JSON.stringify([...trace.providers.values()].map((provider) => provider?.version));
}

function summary(rendering: Rendering): string {
  const { result } = rendering;
  const text =
    result.kind === "rendered"
      ? result.body
      : result.kind === "failed"
        ? messageOf(result.error)
        : "";
  return JSON.stringify([result.kind, text, versionsOf(rendering)]);
}
