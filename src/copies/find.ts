import { isError } from "../core/diagnostic.js";
import { extentOf } from "../core/document.js";
import type { Progress } from "../core/plan.js";
import type { Project } from "../core/project.js";
import { BUILT_IN_NAMES } from "../dialects/mdt/built-in-names.js";
import { mayHoldProviders } from "../dialects/table.js";
import { markedAsGenerated } from "../repository/git/listing.js";
import type { WorkTree } from "../session/work-tree.js";
import { isMarkdown } from "../text/paths.js";
import { sourceFromBytes, type Source } from "../text/source.js";
import { findContentsLists } from "./contents-lists.js";
import { textIn, worthOf, type Drift } from "./copy.js";
import { findDriftedPassages } from "./drifted-passages.js";
import { FenceFinder } from "./fences.js";
import { findIncludes } from "./includes.js";
import { isLeftOut } from "./left-out.js";
import { readPage, Repeats, type Page } from "./pages.js";
import { findPassages } from "./passages.js";
import { findProvided } from "./providers.js";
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
  const paths = docs.snapshot.list();
  const isTracked = (path: string): boolean => docs.snapshot.isTracked(path);
  const markdown = paths.filter(
    (path) => isMarkdown(path) && !mayHoldProviders(path) && isTracked(path),
  );
  let done = 0;
  const read = async (path: string): Promise<Source | undefined> => {
    onProgress?.(Math.min(done++, paths.length - 1), paths.length);
    const entry = await docs.snapshot.read(path).catch(() => undefined);
    const fits = entry?.kind === "file" && entry.bytes.length <= docs.projectOf(path).maxFileSize;
    const source = fits ? sourceFromBytes(path, entry.bytes) : undefined;
    return source?.encoding === "unknown" ? undefined : source;
  };

  const documents = new Map((await docs.documentsAmong()).map((one) => [one.source.path, one]));
  const named = new Set(chosen);
  const marked = workTree.git
    ? await markedAsGenerated(workTree.git.repository, markdown)
    : new Set();
  const pages: Page[] = [];
  const names = new Map<string, number>(BUILT_IN_NAMES.map((name) => [name, 1]));
  for (const path of markdown) {
    const document = documents.get(path);
    const source = document?.source ?? (await read(path));
    const project = docs.projectOf(path);
    if (
      !source ||
      source.encoding === "unknown" ||
      marked.has(path) ||
      !project.claims(path) ||
      isLeftOut(source, paths)
    )
      continue;
    const { blocks = [], diagnostics = [] } = document ?? {};
    for (const { name } of blocks) names.set(name, 1);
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
      names.set(name, 1);

  const pagesOf = (project: Project): Page[] => pages.filter((page) => page.project === project);
  const provided = await Promise.all(
    docs.projects.map(async (one) => findProvided(pagesOf(one), await docs.catalogue(one))),
  );
  const repeats = new Repeats(pages);
  const includes = findIncludes(pages, repeats);
  const finder = new FenceFinder(pages);
  const known = new Map(pages.map(({ source }) => [source.path, source]));
  for (const path of finder.isEmpty ? [] : paths) {
    const source = known.get(path) ?? (await read(path));
    if (source) await finder.search(source, isTracked);
  }
  const fences = finder.results();
  const lists = pages.flatMap(findContentsLists);
  const passages = docs.projects.flatMap((project) =>
    findPassages(repeats, project, (heading) => freeName(heading, names)),
  );
  const tagging = await planTagging(
    workTree,
    [...documents.values()],
    [...provided.flat(), ...includes, ...fences.copies, ...lists, ...passages].sort(
      (a, b) => worthOf(b) - worthOf(a),
    ),
  );
  const drifts = [...fences.drifts, ...findDriftedPassages(pages)];
  return {
    ...tagging,
    drifts: drifts.sort((a, b) => textIn(b.copy).length - textIn(a.copy).length),
  };
}

const MOST_WORDS = 4;

/** In camel case, which mdt reads too. `taken` has each name, with the last number tried after it. */
function freeName(heading: string, taken: Map<string, number>): string {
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
  let [name, count] = [stem, taken.get(stem) ?? 1];
  while (taken.has(name)) name = `${stem}${++count}`;
  taken.set(name, 1).set(stem, count);
  return name;
}
