import { once, remember } from "../text/memo.js";
import type { Block } from "./block.js";
import type { Docs } from "./docs.js";
import type { Document, LocatedBlock } from "./document.js";
import { matchBlocks } from "./identity.js";
import type { ChangedFile } from "./mentions.js";
import { TRACE_ONLY, type Rendering } from "./policy.js";
import { Renderer } from "./renderer.js";
import { pathsBelow } from "./snapshot.js";

/** The blocks as they were before a set of changes. Nothing is read until it is asked for. */
export class History {
  private readonly renderer: () => Promise<Renderer>;
  private readonly matches = new Map<Document, Promise<ReadonlyMap<Block, LocatedBlock>>>();
  private readonly renderings = new Map<Block, Promise<Rendering>>();

  constructor(
    open: () => Promise<Docs>,
    private readonly formerPath: (path: string) => string | Promise<string> = (path) => path,
    /** Gives a block as it was before its tag followed a move. */
    private readonly asTyped: (located: LocatedBlock) => LocatedBlock = (located) => located,
  ) {
    this.renderer = once(async () => new Renderer(await open(), TRACE_ONLY));
  }

  /** Undefined for a new file, or one that held no tags. */
  async document({ source }: Document): Promise<Document | undefined> {
    const { docs } = await this.renderer();
    return docs.document(await this.formerPath(source.path));
  }

  /** Undefined for a new block. */
  async counterpart(located: LocatedBlock): Promise<LocatedBlock | undefined> {
    const { document, block } = this.asTyped(located);
    const matches = await remember(this.matches, document, async () => {
      const former = await this.document(document);
      return former ? matchBlocks(document, former) : new Map<Block, LocatedBlock>();
    });
    return matches.get(block);
  }

  /** What the former inputs render the former block to, without reaching outside the snapshot. */
  async render(located: LocatedBlock): Promise<Rendering | undefined> {
    const former = await this.counterpart(located);
    const renderer = await this.renderer();
    return (
      former &&
      remember(this.renderings, former.block, () => renderer.render(former, { live: false }))
    );
  }

  /** A block of that state, as it would render if a file had another text. */
  async renderWith(former: LocatedBlock, file: ChangedFile): Promise<Rendering> {
    return (await this.renderer()).render(former, { live: false, file });
  }

  async providersIn(paths: readonly string[]): Promise<string[]> {
    if (paths.length === 0) return [];
    const { docs } = await this.renderer();
    const documents = await Promise.all(paths.map((path) => docs.document(path)));
    return documents.flatMap((document) => document?.providers.map(({ name }) => name) ?? []);
  }

  /** Whether the project of a former block had a provider of this name. */
  async defines({ document }: LocatedBlock, name: string): Promise<boolean> {
    const { docs } = await this.renderer();
    return (await docs.catalogue(document.project)).has(name);
  }

  /** Whether there was such a file or folder. */
  async holds(path: string): Promise<boolean> {
    const { snapshot } = (await this.renderer()).docs;
    return (
      (await snapshot.read(path)) !== undefined || pathsBelow(snapshot.list(), path).length > 0
    );
  }

  async text(path: string, limit: number): Promise<string | undefined> {
    const { source } = (await this.renderer()).textOf(await this.formerPath(path), false, limit);
    return source.then(
      (found) => found?.text,
      () => undefined,
    );
  }
}
