// A range means the lines that its block shows. They may have moved with no hook to see it, so a
// stale block is traced back to a text of its source in which its numbers gave its body.
import type { Diagnostic, Severity } from "../../core/diagnostic.js";
import type { Docs } from "../../core/docs.js";
import { bodyOf, diagnosticAt } from "../../core/document.js";
import { readSource } from "../../core/files.js";
import { isFormatted } from "../../core/formatting.js";
import { History } from "../../core/history.js";
import type { ChangedFile, NamedLines } from "../../core/mentions.js";
import { describeSlip, slipBetween, tagsAfter, type Slip } from "../../core/moves.js";
import { fixOf, type Rendering } from "../../core/policy.js";
import { readWrittenRanges } from "../../repository/cache/written-ranges.js";
import { latestCommitsOf } from "../../repository/git/listing.js";
import { findRange, isSameRange, linesOf } from "../../text/line-ranges.js";
import { once, remember } from "../../text/memo.js";
import { Git } from "../git.js";
import { isEmptyBody } from "../respelling.js";
import type { Earlier } from "./earlier.js";
import type { Following } from "./passes.js";
import type { Moved } from "./retagged.js";

/** How far back the versions of a source are tried. */
const MOST_VERSIONS = 100;

/** A version of the block, present or past, with the same line numbers in its tag. */
interface Witness {
  readonly rendering: Rendering;
  readonly lines: NamedLines;
  readonly history: History;
}

export class Ranges {
  private readonly written = once(() => readWrittenRanges(this.git.repository.gitDir));
  private readonly commits = new Map<string, Promise<string[]>>();
  private readonly present: History;

  /** `parents` are HEAD, and any commit that is being merged, squashed or picked. */
  constructor(
    private readonly git: Git,
    docs: Docs,
    private readonly parents: readonly Earlier[],
  ) {
    this.present = new History(() => Promise.resolve(docs));
  }

  /** New tags for the ranges that have moved, and the ranges for which that is in doubt. */
  async follow(
    renderings: readonly Rendering[],
  ): Promise<{ moved: (Moved & { slip: Slip })[]; inDoubt: [Rendering, Slip][] }> {
    const [moved, inDoubt]: [(Moved & { slip: Slip })[], [Rendering, Slip][]] = [[], []];
    for (const rendering of renderings) {
      const slip = await this.slipOf(rendering);
      const tags = slip && tagsAfter(rendering, slip);
      const { document, block } = rendering;
      if (tags) moved.push({ document, block, tags, slip });
      else if (slip) inDoubt.push([rendering, slip]);
    }
    return { moved, inDoubt };
  }

  private async slipOf(rendering: Rendering): Promise<Slip | undefined> {
    const lines = rendering.trace.namedLines;
    if (!lines || (await isInSync(rendering))) return undefined;
    const source = await this.sourceOfBody({ rendering, lines, history: this.present });
    if (!source) return undefined;
    if (await this.isSameFile(source.path, lines.path))
      return slipBetween(lines, source.text, lines.text);
    // The tag now names another file, so only the very same lines can be meant.
    const to = findRange(linesOf(source.text), linesOf(lines.text), lines.range);
    return !to || isSameRange(to, lines.range) ? undefined : { lines, to };
  }

  /** The text that the block's numbers were meant for. Undefined if they are newly typed. */
  private async sourceOfBody(present: Witness): Promise<ChangedFile | undefined> {
    const { range } = present.lines;
    const body = bodyOf(present.rendering);
    const witnesses = [];
    let isRetyped = false;
    for (const { history } of this.parents) {
      const rendering = await history.render(present.rendering);
      const lines = rendering?.trace.namedLines;
      if (!rendering || !lines) continue;
      if (isSameRange(range, lines.range)) witnesses.push({ rendering, lines, history });
      else isRetyped ||= bodyOf(rendering) === body;
    }

    // Numbers that were typed over others win, even if they once gave this body.
    const written = this.written()(range, body);
    if (written && (!isRetyped || written.head === this.git.repository.head)) return written;
    for (const { rendering, lines } of witnesses) if (await isInSync(rendering)) return lines;
    for (const witness of isRetyped ? witnesses : [present, ...witnesses]) {
      const source = await this.versionBehind(witness);
      if (source) return source;
    }
    return witnesses[0]?.lines;
  }

  /** The latest committed text of its source that gives a block its body. */
  private async versionBehind({
    rendering,
    lines,
    history,
  }: Witness): Promise<ChangedFile | undefined> {
    if (isEmptyBody(bodyOf(rendering))) return undefined;
    const { path, range } = lines;
    const { repository, objects } = this.git;
    // A rebase leaves the commit in which the block was in sync to the reflog.
    const starts = [...this.parents.map(({ commit }) => commit), "--reflog"];
    const commits = await remember(this.commits, path, () =>
      latestCommitsOf(repository, [path], starts, MOST_VERSIONS),
    );
    const tried = new Set<string>();
    for (const commit of commits) {
      const source = await readSource(objects.optional().commit(commit), path);
      if (!source) continue;
      const shown = linesOf(source.text)
        .slice(range.first - 1, range.last)
        .join("\n");
      if (tried.has(shown)) continue;
      tried.add(shown);
      const file = { path, text: source.text };
      if (await isInSync(await history.renderWith(rendering, file))) return file;
    }
    return undefined;
  }

  private async isSameFile(former: string, present: string): Promise<boolean> {
    for (const { renames } of former === present ? [] : this.parents)
      if ((await renames.formerPath(present)) === former) return true;
    return former === present;
  }
}

async function isInSync(rendering: Rendering): Promise<boolean> {
  if (rendering.result.kind !== "rendered") return false;
  const render = fixOf(rendering);
  return render === undefined || isFormatted(rendering, render);
}

/** For `check` and `update`: a range in doubt keeps its numbers, with a warning. */
export async function followAndTell(
  git: Git,
  docs: Docs,
  parents: readonly Earlier[],
  suspects: readonly Rendering[],
): Promise<Following> {
  const { moved, inDoubt } = await new Ranges(git, docs, parents).follow(suspects);
  const notes = moved.map((one): Diagnostic =>
    diagnosticAt(one, "note", {
      code: "moved-range",
      message: describeSlip(one.slip),
      remedy:
        "The fix has the tag follow them. To keep the old numbers, empty the block, and run `docs-staged update`.",
    }),
  );
  const warnings = inDoubt.map(([rendering, slip]) => slidRange(rendering, slip, "warning"));
  return { moved, diagnostics: [...notes, ...warnings] };
}

/** The message for a range that has moved, where its new lines are in doubt. */
export function slidRange(rendering: Rendering, slip: Slip, severity: Severity): Diagnostic {
  const numbers = slip.to ? slip.lines.syntax.spell(slip.to) : "the right lines";
  return diagnosticAt(rendering, severity, {
    code: "slid-range",
    message: describeSlip(slip),
    remedy:
      severity === "blocker"
        ? `Change the tag to ${numbers} and stage it. To keep the old numbers, run \`docs-staged update\` and stage the result.`
        : `The block is rendered from the old numbers. If it is to keep its lines, change the tag to ${numbers}.`,
  });
}
