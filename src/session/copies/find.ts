import { isError } from "../../core/diagnostic.js";
import { extentOf } from "../../core/document.js";
import type { Progress } from "../../core/plan.js";
import { BUILT_IN_NAMES } from "../../dialects/mdt/built-in-names.js";
import { mayHoldProviders } from "../../dialects/table.js";
import { markedAsGenerated } from "../../repository/git/listing.js";
import { isMarkdown } from "../../text/paths.js";
import { sourceFromBytes, type Source } from "../../text/source.js";
import type { WorkTree } from "../work-tree.js";
import { findContentsLists } from "./contents-lists.js";
import { textIn, worthOf, type Drift } from "./copy.js";
import { findDriftedPassages } from "./drifted-passages.js";
import { FenceFinder } from "./fences.js";
import { findIncludes } from "./includes.js";
import { isLeftOut } from "./left-out.js";
import { readPage, type Page } from "./pages.js";
import { findPassages } from "./passages.js";
import { planTagging, type Tagging } from "./tagging.js";

export interface Findings extends Tagging {
  readonly drifts: readonly Drift[];
}

/** The copies in the `chosen` documents, the most valuable first, with the changes that tag them. */
export async function findCopies(
  workTree: WorkTree,
  chosen: readonly string[],
  onProgress?: Progress,
): Promise<Findings> {
  const { docs } = workTree;
  const tracked = docs.snapshot.list().filter((path) => docs.snapshot.isTracked(path));
  const markdown = tracked.filter((path) => isMarkdown(path) && !mayHoldProviders(path));
  let done = 0;
  const read = async (path: string): Promise<Source | undefined> => {
    onProgress?.(done++, markdown.length + tracked.length);
    const entry = await docs.snapshot.read(path).catch(() => undefined);
    const fits = entry?.kind === "file" && entry.bytes.length <= docs.projectOf(path).maxFileSize;
    const source = fits ? sourceFromBytes(path, entry.bytes) : undefined;
    return source?.encoding === "unknown" ? undefined : source;
  };

  const named = new Set(chosen);
  const marked = workTree.git
    ? await markedAsGenerated(workTree.git.repository, markdown)
    : new Set();
  const pages: Page[] = [];
  const names = new Set<string>(BUILT_IN_NAMES);
  for (const path of markdown) {
    const source = await read(path);
    const project = docs.projectOf(path);
    if (!source || marked.has(path) || !project.claims(path) || isLeftOut(source, tracked))
      continue;
    const { blocks = [], diagnostics = [] } = (await docs.document(path)) ?? {};
    for (const { name } of blocks) names.add(name);
    pages.push(
      readPage(
        source,
        project,
        blocks.map(extentOf),
        named.has(path) && !diagnostics.some(isError),
      ),
    );
  }
  for (const project of docs.projects)
    for (const name of [
      ...(await docs.catalogue(project)).keys(),
      ...Object.keys(project.config.generators ?? {}),
    ])
      names.add(name);

  const includes = findIncludes(pages);
  const finder = new FenceFinder(pages);
  for (const path of finder.isEmpty ? [] : tracked) {
    const source = await read(path);
    if (source) await finder.search(source);
  }
  const fences = finder.results();
  const lists = pages.flatMap(findContentsLists);
  const passages = docs.projects.flatMap((project) =>
    findPassages(
      pages.filter((page) => page.project === project),
      (heading) => freeName(heading, names),
    ),
  );
  const tagging = await planTagging(
    workTree,
    [...includes, ...fences.copies, ...lists, ...passages].sort((a, b) => worthOf(b) - worthOf(a)),
  );
  const drifts = [...fences.drifts, ...findDriftedPassages(pages)];
  return {
    ...tagging,
    drifts: drifts.sort((a, b) => textIn(b.copy).length - textIn(a.copy).length),
  };
}

const MOST_WORDS = 4;

/** In camel case, which mdt reads too. It is added to `taken`. */
function freeName(heading: string, taken: Set<string>): string {
  const plain = heading
    .replace(/\]\([^)]*\)|<[^<>]*>|\b(?:an?|the)\b/gi, "")
    .normalize("NFD")
    .replace(/[\p{M}']/gu, "");
  const words = (plain.match(/[a-z][a-z\d]*/gi) ?? ["passage"])
    .slice(0, MOST_WORDS)
    .map((word) => word.toLowerCase());
  const stem = words
    .map((word, at) => (at === 0 ? word : word.charAt(0).toUpperCase() + word.slice(1)))
    .join("");
  let name = stem;
  for (let count = 2; taken.has(name); count++) name = `${stem}${count}`;
  taken.add(name);
  return name;
}
