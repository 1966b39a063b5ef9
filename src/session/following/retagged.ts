import type { Block } from "../../core/block.js";
import { Docs } from "../../core/docs.js";
import { bodyOf, tagOf, type Document, type LocatedBlock } from "../../core/document.js";
import type { Tags } from "../../core/mentions.js";
import { retag } from "../../core/moves.js";
import { byPath, type Change, type Plan } from "../../core/plan.js";
import type { Rendering } from "../../core/policy.js";
import { remember } from "../../text/memo.js";
import type { Source } from "../../text/source.js";
import type { ConfiguredDocs } from "../discover.js";

export interface Moved extends LocatedBlock {
  readonly tags: Tags;
}

/** Documents whose tags have followed their sources, to be rendered in place of the stored ones. */
export class Retagged {
  private constructor(
    private readonly files: ReadonlyMap<
      string,
      { typed: Document; tags: ReadonlyMap<Block, Tags>; source: Source }
    >,
  ) {}

  /** Undefined if no tag changes. Of two entries for one block, the later counts. */
  static async of(moved: readonly Moved[]): Promise<Retagged | undefined> {
    const byDocument = new Map<Document, Map<Block, Tags>>();
    for (const { document, block, tags } of moved)
      remember(byDocument, document, () => new Map()).set(block, tags);
    const files = [];
    for (const [typed, all] of byDocument) {
      const tags = new Map(
        [...all].filter(([block, { open }]) => open !== tagOf({ document: typed, block })),
      );
      const source = tags.size > 0 && (await retag(typed, tags))?.source;
      if (source) files.push([source.path, { typed, tags, source }] as const);
    }
    return files.length > 0 ? new Retagged(new Map(files)) : undefined;
  }

  get paths(): string[] {
    return [...this.files.keys()];
  }

  over(docs: ConfiguredDocs): ConfiguredDocs {
    return docs.withDocuments([...this.files.values()].map(({ source }) => source));
  }

  /** The same block with the tags that it had. */
  readonly asTyped = (located: LocatedBlock): LocatedBlock => {
    const document = this.files.get(located.document.source.path)?.typed;
    const block = document?.blocks[located.document.blocks.indexOf(located.block)];
    return document && block ? { document, block } : located;
  };

  /** Whether a block has new tags, or shows a block that has. */
  async reaches(rendering: Rendering, docs: Docs): Promise<boolean> {
    const { document, block, trace } = rendering;
    const shown = new Set([block, ...trace.blocks.flat()]);
    for (const path of [document.source.path, ...trace.files, ...trace.parts]) {
      const file = this.files.get(path);
      const blocks = file ? ((await docs.document(path))?.blocks ?? []) : [];
      const isMoved = (typed: Block, at: number): boolean =>
        !!file?.tags.has(typed) && !!blocks[at] && shown.has(blocks[at]);
      if (file?.typed.blocks.some(isMoved)) return true;
    }
    return false;
  }

  /** Turns a plan made with the new tags into changes to the files as they are stored. */
  async restore<P extends Plan>(plan: P, docs: Docs): Promise<P> {
    return {
      ...plan,
      statuses: plan.statuses.map((status) => ({ ...status, ...this.asTyped(status) })),
      changes: await this.changesWith(plan.changes, docs),
    };
  }

  /** Makes the changes of a plan for the new tags start from the old ones. */
  private async changesWith(planned: readonly Change[], docs: Docs): Promise<Change[]> {
    const changes = new Map(planned.map((change) => [change.before.source.path, change]));
    for (const [path, { typed, tags }] of this.files) {
      const retagged = (await docs.document(path)) ?? typed;
      const change = changes.get(path);
      const fixes = typed.blocks.flatMap((block, at) => {
        const fix = change?.fixes.get(retagged.blocks[at] ?? block);
        const body = fix ?? (tags.has(block) ? bodyOf({ document: typed, block }) : undefined);
        return body === undefined ? [] : [[block, body] as const];
      });
      changes.set(path, {
        before: typed,
        after: change?.after ?? retagged,
        fixes: new Map(fixes),
        tags,
      });
    }
    return [...changes.values()].sort(byPath);
  }
}
