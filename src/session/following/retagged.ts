import type { Block } from "../../core/block.js";
import { Docs } from "../../core/docs.js";
import { bodyOf, tagOf, unscanned, type Document, type LocatedBlock } from "../../core/document.js";
import type { Tags } from "../../core/mentions.js";
import { retag } from "../../core/moves.js";
import { byPath, type Change, type Plan } from "../../core/plan.js";
import type { Rendering } from "../../core/policy.js";
import { remember } from "../../text/memo.js";
import { applyEdits, slice, type Edit, type Source } from "../../text/source.js";
import type { ConfiguredDocs } from "../discover.js";

export interface Moved extends LocatedBlock {
  readonly tags: Tags;
}

/** A file with links to mend. */
export interface Relinked {
  readonly path: string;
  readonly document: Document;
  readonly editsIn: (document: Document) => readonly Edit[];
}

interface Rewritten {
  readonly typed: Document;
  readonly tags: ReadonlyMap<Block, Tags>;
  readonly linkEditsIn?: Relinked["editsIn"];
  readonly source: Source;
}

/** Documents whose tags and links have followed their targets, to be rendered in place of the stored ones. */
export class Retagged {
  private constructor(private readonly files: ReadonlyMap<string, Rewritten>) {}

  /** Undefined if nothing changes. Of two entries for one block, the later counts. */
  static async of(
    moved: readonly Moved[],
    relinked: readonly Relinked[] = [],
  ): Promise<Retagged | undefined> {
    const byDocument = new Map<Document, Map<Block, Tags>>();
    for (const { document, block, tags } of moved)
      remember(byDocument, document, () => new Map()).set(block, tags);
    const files = new Map<string, Rewritten>();
    const retagged = new Map<string, Document>();
    for (const [typed, all] of byDocument) {
      const tags = new Map(
        [...all].filter(([block, { open }]) => open !== tagOf({ document: typed, block })),
      );
      const document = tags.size > 0 && (await retag(typed, tags));
      if (!document) continue;
      files.set(typed.source.path, { typed, tags, source: document.source });
      retagged.set(typed.source.path, document);
    }
    for (const { path, document: typed, editsIn } of relinked) {
      const document = retagged.get(path) ?? typed;
      const source = applyEdits(document.source, editsIn(document));
      if (source.text !== document.source.text)
        files.set(path, {
          typed,
          tags: new Map(),
          ...files.get(path),
          linkEditsIn: editsIn,
          source,
        });
    }
    return files.size > 0 ? new Retagged(files) : undefined;
  }

  typedAt(path: string): Document | undefined {
    return this.files.get(path)?.typed;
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

  /** Whether a block has new tags, or shows a block that has or a link that is mended. */
  async reaches(rendering: Rendering, docs: Docs): Promise<boolean> {
    const { document, block, trace } = rendering;
    const shown = new Set([block, ...trace.blocks.flat()]);
    for (const path of [document.source.path, ...trace.files, ...trace.parts]) {
      const file = this.files.get(path);
      const blocks = file ? ((await docs.document(path))?.blocks ?? []) : [];
      const isMoved = (typed: Block, at: number): boolean =>
        !!file?.tags.has(typed) && !!blocks[at] && shown.has(blocks[at]);
      if (file?.typed.blocks.some(isMoved)) return true;
      if (file?.linkEditsIn && path !== document.source.path && showsLink(rendering, file))
        return true;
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
    for (const [path, { typed, tags, linkEditsIn, source }] of this.files) {
      const retagged = (await docs.document(path)) ?? unscanned(source, typed.project);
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
        ownTexts: new Set(
          typed.blocks.filter((block, at) => change?.ownTexts?.has(retagged.blocks[at] ?? block)),
        ),
        tags,
        linkEditsIn,
      });
    }
    return [...changes.values()].sort(byPath);
  }
}

/** By the last name in its destination, since a block may spell the way there otherwise. */
function showsLink(rendering: Rendering, { typed, linkEditsIn }: Rewritten): boolean {
  const body = bodyOf(rendering);
  return (linkEditsIn?.(typed) ?? []).some((edit) =>
    body.includes(/[^/]*\/?$/.exec(slice(typed.source.text, edit))?.[0] ?? ""),
  );
}
