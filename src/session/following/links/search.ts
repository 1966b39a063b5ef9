// Which pages may have a link that some changes break. Only those are read.
import { readSource } from "../../../core/files.js";
import { holds, pathsBelow, type Snapshot } from "../../../core/snapshot.js";
import { losesAnchor } from "../../../formats/markdown/anchor-lines.js";
import { folderOf, foldersAbove, isMarkdown, isWithin, nameOf } from "../../../text/paths.js";

/** With more, reading every page is quicker than searching for each. */
const MOST_WORDS = 300;

/** A run that every spelling of the name has, whatever is encoded in it and whatever its ending. */
function wordOf(name: string): string {
  const runs =
    name.replace(/(?<=.)\.(?:mdx?|markdown)$/i, "").match(/[A-Za-z\d]+(?:[-.][A-Za-z\d]+)*/g) ?? [];
  return runs.reduce((longest, run) => (run.length > longest.length ? run : longest), "");
}

export async function pagesAtRisk(
  changed: ReadonlySet<string>,
  before: Snapshot,
  after: Snapshot,
): Promise<string[]> {
  const lost: string[] = [];
  for (const path of changed) {
    const isThere = (await after.read(path)) !== undefined;
    const [was, is] =
      isThere && isMarkdown(path)
        ? [await readSource(before, path), await readSource(after, path)]
        : [];
    if (was && is ? losesAnchor(was.text, is.text) : !isThere && !holds(after.list(), path))
      lost.push(path);
  }
  if (lost.length === 0) return [];

  const pages = after.list().filter(isMarkdown);
  // A link may also name a folder for its index, or one that is gone with its last file.
  const isIndex = (path: string): boolean => /^(?:readme|_?index)\./i.test(nameOf(path));
  const gone = lost
    .flatMap(foldersAbove)
    .filter((folder) => pathsBelow(after.list(), folder).length === 0);
  const folders = new Set([...lost.filter(isIndex).map(folderOf), ...gone]);
  const words = [...new Set([...lost, ...folders].map((path) => wordOf(nameOf(path))))];
  if (words.includes("") || words.length > MOST_WORDS) return pages;
  const isNear = (page: string): boolean =>
    changed.has(page) || [...folders].some((folder) => isWithin(folder, page));
  const found = new Set(await after.search(pages, words));
  return pages.filter((page) => found.has(page) || isNear(page));
}
