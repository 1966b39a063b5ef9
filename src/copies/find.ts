import type { Diagnostic } from "../core/diagnostic.js";
import type { Document } from "../core/document.js";
import type { Progress } from "../core/plan.js";
import { BUILT_IN_NAMES } from "../dialects/mdt/built-in-names.js";
import type { WorkTree } from "../session/work-tree.js";
import { sourceFromBytes } from "../text/source.js";
import { findContentsLists } from "./contents-lists.js";
import { textIn, worthOf, type Copy, type Drift } from "./copy.js";
import { findDriftedPassages } from "./drifted-passages.js";
import { FenceFinder } from "./fences.js";
import { findHelp, type HelpCopy } from "./help.js";
import { findIncludes } from "./includes.js";
import { readPages } from "./library.js";
import { readManifests, type ReadSource } from "./manifests.js";
import { onceAlike, type NearCopy } from "./once-alike.js";
import { Repeats, type Page } from "./pages.js";
import { findPassages } from "./passages.js";
import { findProvided } from "./providers.js";
import { Publishing } from "./publishing.js";
import { planTagging, type Tagging } from "./tagging.js";
import { unreadPages } from "./unread.js";
import { VersionFinder, type StaleVersion } from "./versions/find.js";

/** What is listed, and never tagged. */
interface Untagged {
  readonly staleVersions: readonly StaleVersion[];
  readonly drifts: readonly Drift[];
  readonly help: readonly HelpCopy[];
}

export interface Findings extends Tagging, Untagged {
  readonly warnings: readonly Diagnostic[];
}

/** The copies in the `chosen` documents, the most valuable first, with the changes that tag them. */
export async function findCopies(
  workTree: WorkTree,
  chosen: readonly string[],
  onProgress?: Progress,
): Promise<Findings> {
  const { snapshot } = workTree.docs;
  const documents = await workTree.docs.documentsAmong();
  const publishing = await Publishing.of(snapshot);
  const read = readerOf(workTree, onProgress);
  // No variable holds the pages, so that their memory is free again for the render.
  const { copies, ...untagged } = await search(workTree, documents, read, () =>
    readPages(workTree, { documents, chosen, read, publishing }),
  );
  return {
    ...untagged,
    ...(await planTagging(workTree, documents, copies, publishing)),
    warnings: unreadPages(chosen.filter((path) => snapshot.isTracked(path))),
  };
}

function readerOf({ docs }: WorkTree, onProgress: Progress | undefined): ReadSource {
  const total = docs.snapshot.list().length;
  let done = 0;
  return async (path) => {
    onProgress?.(Math.min(done++, total - 1), total);
    const entry = await docs.snapshot.read(path).catch(() => undefined);
    const fits = entry?.kind === "file" && entry.bytes.length <= docs.projectOf(path).maxFileSize;
    const source = fits ? sourceFromBytes(path, entry.bytes) : undefined;
    return source?.encoding === "unknown" ? undefined : source;
  };
}

/** Each finder takes the text that it can tag, so the order decides between them. */
async function search(
  { docs, git }: WorkTree,
  documents: readonly Document[],
  read: ReadSource,
  loadPages: () => Promise<Page[]>,
): Promise<Untagged & { copies: Copy[] }> {
  const pages = await loadPages();
  const paths = docs.snapshot.list();
  const isTracked = (path: string): boolean => docs.snapshot.isTracked(path);
  const readTracked: ReadSource = async (path) => (isTracked(path) ? read(path) : undefined);
  const manifests = await readManifests(paths, readTracked);
  const names = new Set<string>(BUILT_IN_NAMES);
  for (const { blocks } of documents) for (const { name } of blocks) names.add(name);

  const provided = [];
  for (const project of docs.projects) {
    const catalogue = await docs.catalogue(project);
    for (const name of [...catalogue.keys(), ...Object.keys(project.config.generators ?? {})])
      names.add(name);
    const own = pages.filter((page) => page.project === project);
    provided.push(...findProvided(own, catalogue));
  }
  const repeats = new Repeats(pages);
  const includes = findIncludes(pages, repeats);
  const fences = await findFences(pages, paths, read, isTracked);
  const versions = await new VersionFinder(manifests, readTracked).search(pages);
  const help = findHelp(pages, manifests, paths);
  const lists = pages.flatMap(findContentsLists);
  const passages = docs.projects.flatMap((project) => findPassages(repeats, project, names));

  const longestFirst = (drifts: readonly NearCopy[]): NearCopy[] =>
    drifts.toSorted((a, b) => textIn(b.copy).length - textIn(a.copy).length);
  return {
    copies: [provided, includes, fences.copies, versions.copies, lists, passages]
      .flat()
      .sort((a, b) => worthOf(b) - worthOf(a)),
    staleVersions: versions.stale,
    drifts: await onceAlike([fences.drifts, findDriftedPassages(pages)].flatMap(longestFirst), git),
    help,
  };
}

async function findFences(
  pages: readonly Page[],
  paths: readonly string[],
  read: ReadSource,
  isTracked: (path: string) => boolean,
): Promise<{ copies: Copy[]; drifts: NearCopy[] }> {
  const finder = new FenceFinder(pages);
  const known = new Map(pages.map(({ source }) => [source.path, source]));
  for (const path of finder.isEmpty ? [] : paths) {
    const source = known.get(path) ?? (await read(path));
    if (source) await finder.search(source, isTracked);
  }
  return finder.results();
}
