// The pages that copies are looked for in.
import { isError } from "../core/diagnostic.js";
import { extentOf, type Document } from "../core/document.js";
import { markedAsGenerated } from "../repository/git/listing.js";
import { mayHoldProviders } from "../dialects/table.js";
import type { WorkTree } from "../session/work-tree.js";
import { isMarkdown } from "../text/paths.js";
import { isLeftOut } from "./left-out.js";
import type { ReadSource } from "./manifests.js";
import { readPage, type Page } from "./pages.js";
import type { Publishing } from "./publishing.js";

interface Reading {
  /** Those that have tags already. */
  readonly documents: readonly Document[];
  /** Those that may be given tags. */
  readonly chosen: readonly string[];
  readonly read: ReadSource;
  readonly publishing: Publishing;
}

export async function readPages(
  { docs, git }: WorkTree,
  { documents, chosen, read, publishing }: Reading,
): Promise<Page[]> {
  const paths = docs.snapshot.list();
  const markdown = paths.filter(
    (path) => isMarkdown(path) && !mayHoldProviders(path) && docs.snapshot.isTracked(path),
  );
  const scanned = new Map(documents.map((one) => [one.source.path, one]));
  const named = new Set(chosen.filter(isMarkdown));
  const marked = git ? await markedAsGenerated(git.repository, markdown) : new Set();
  const pages: Page[] = [];
  for (const path of markdown) {
    const project = docs.projectOf(path);
    if (marked.has(path) || !project.claims(path)) continue;
    const { source = await read(path), blocks = [], diagnostics = [] } = scanned.get(path) ?? {};
    if (!source || source.encoding === "unknown" || isLeftOut(source, paths)) continue;
    const isChosen = named.has(path) && !diagnostics.some(isError);
    pages.push(readPage(source, { project, blocks: blocks.map(extentOf), isChosen }, publishing));
  }
  return pages;
}
