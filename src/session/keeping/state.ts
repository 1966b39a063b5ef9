import { Docs } from "../../core/docs.js";
import type { LocatedBlock } from "../../core/document.js";
import { History } from "../../core/history.js";
import { followMoves, slipBetween, tagsAfter, type Slip } from "../../core/moves.js";
import { TRACE_ONLY, type Rendering } from "../../core/policy.js";
import { Renderer, type BlockStatus } from "../../core/renderer.js";
import { withSources } from "../../repository/snapshots/overlay.js";
import type { Source } from "../../text/source.js";
import { ConfiguredDocs, openDocs } from "../discover.js";
import { Retagged, type Moved } from "../following/retagged.js";

/** One state of the files, in which sources can be edited on trial. Nothing is written. */
export class State {
  /** What each block reads and names as the files are stored. */
  readonly stored: History;
  readonly renderer: Renderer;

  constructor(
    readonly docs: ConfiguredDocs,
    /** The files as they are stored, where `docs` has tags that followed a move. */
    readonly actual: Docs = docs,
  ) {
    this.stored = new History(() => Promise.resolve(docs));
    this.renderer = new Renderer(docs, { selects: () => true, reachesOutside: this.runsCode });
  }

  /** Code runs on trial, but nothing is fetched: a remote text has no source to edit. */
  readonly runsCode = ({ trace }: Rendering): boolean =>
    this.docs.reader.trusted && trace.outside.every(({ kind }) => kind === "code");

  async render({ document, block }: LocatedBlock): Promise<BlockStatus | undefined> {
    return (await this.renderer.settle(document, [block]))[0];
  }

  async traceAll(): Promise<BlockStatus[]> {
    const tracer = new Renderer(this.docs, TRACE_ONLY);
    for (const document of await this.docs.documentsAmong()) await tracer.settle(document);
    return tracer.settled;
  }

  async following(moved: readonly Moved[]): Promise<State> {
    const docs = (await Retagged.of(moved))?.over(this.docs);
    return docs ? new State(docs, this.actual) : this;
  }

  /** The renders of the blocks whose text a block shows, at any depth. */
  shownIn({ trace }: Rendering): BlockStatus[] {
    const shown = new Set(trace.blocks.flat());
    return this.renderer.settled
      .filter(({ block }) => shown.has(block))
      .flatMap((status) => [status, ...this.shownIn(status)]);
  }

  /**
   * The state with edited sources. The tags of `followers` follow the lines and names that moved.
   */
  async edited(
    sources: ReadonlyMap<string, Source>,
    followers: readonly Rendering[],
    isOwnEdit: (former: Rendering) => boolean,
  ): Promise<{ state: State; retagged: Retagged | undefined; inDoubt: [Rendering, Slip][] }> {
    const snapshot = withSources(this.docs.snapshot, [...sources.values()]);
    const docs = await openDocs(snapshot, this.docs.reader.options);
    const moved = [];
    const inDoubt: [Rendering, Slip][] = [];
    for (const former of followers) {
      const { namedLines: lines, namedParts } = former.trace;
      const text = lines && sources.get(lines.path)?.text;
      const slip =
        lines && text !== undefined && slipBetween(lines, lines.text, text, isOwnEdit(former));
      if (!slip && !namedParts.some(({ path }) => sources.has(path))) continue;
      const tags = slip
        ? tagsAfter(former, slip)
        : await followMoves(former, former, {
            pathOf: (path) => Promise.resolve(path),
            textOf: (path) => Promise.resolve(sources.get(path)?.text),
          });
      if (slip && !tags && !isOwnEdit(former)) inDoubt.push([former, slip]);
      const present = await sameBlockIn(docs, former);
      if (tags && present) moved.push({ ...present, tags });
    }
    const retagged = await Retagged.of(moved);
    return { state: new State(retagged?.over(docs) ?? docs), retagged, inDoubt };
  }
}

/** The block at the same place in another state of its file. */
export async function sameBlockIn(
  docs: Docs,
  located: LocatedBlock,
): Promise<LocatedBlock | undefined> {
  const { source, blocks } = located.document;
  const document = await docs.document(source.path);
  const block =
    document?.blocks.length === blocks.length
      ? document.blocks[blocks.indexOf(located.block)]
      : undefined;
  return document && block && { document, block };
}
