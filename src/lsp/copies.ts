import type { Docs } from "../core/docs.js";
import type { Document } from "../core/document.js";
import { isLookAlike, TRACE_ONLY } from "../core/policy.js";
import { Renderer, type BlockStatus } from "../core/renderer.js";
import { remember } from "../text/memo.js";
import type { Scene } from "./view.js";

/** For each source, the paths of the pages that copy from it. */
type Pages = ReadonlyMap<string, readonly string[]>;

/**
 * Finds the blocks that are filled from a file. That is asked after each pause in typing, in any
 * file, so the whole work tree is searched only once for each state of the disk.
 */
export class Copies {
  /** By the work tree's root. It only narrows the search. */
  private readonly pages = new Map<string, Promise<Pages>>();

  async of(path: string, { workTree: { root, docs }, open }: Scene): Promise<BlockStatus[]> {
    const pages = await remember(this.pages, root, () => pagesIn(docs));
    const candidates = new Set([...(pages.get(path) ?? []), ...open.keys()]);
    const statuses = await trace(docs, await docs.documentsAmong([...candidates]));
    return statuses.filter(({ trace: { origin } }) => origin?.path === path);
  }

  forget(): void {
    this.pages.clear();
  }
}

async function pagesIn(docs: Docs): Promise<Pages> {
  const pages = new Map<string, string[]>();
  for (const {
    document,
    trace: { origin },
  } of await trace(docs, await docs.all())) {
    if (origin) remember(pages, origin.path, () => []).push(document.source.path);
  }
  return pages;
}

/** Runs none of the project's code. */
async function trace(docs: Docs, documents: readonly Document[]): Promise<BlockStatus[]> {
  const renderer = new Renderer(docs, TRACE_ONLY);
  const statuses = [];
  for (const document of documents) statuses.push(await renderer.settle(document));
  return statuses.flat().filter((status) => !isLookAlike(status));
}
