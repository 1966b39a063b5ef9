// Tags that a dialect would read, if the config gave it their words.
import { Problem, type Diagnostic } from "../core/diagnostic.js";
import { extentOf, type Document } from "../core/document.js";
import type { Dialect, UnreadTag } from "../dialects/dialect.js";
import { DIALECTS } from "../dialects/table.js";
import { placeAt, splice, type Place } from "../text/source.js";
import { withFileSettings } from "./dialect-slots.js";
import type { ConfiguredDocs } from "./discover.js";
import type { ConfiguredProject } from "./project.js";

export interface UnreadWords {
  readonly project: ConfiguredProject;
  readonly dialect: string;
  readonly settings: UnreadTag["settings"];
  /** The first tag with these words. */
  readonly place: Place;
}

/** Each set of words once for each project. */
export async function findUnreadWords(
  docs: ConfiguredDocs,
  documents: readonly Document[],
): Promise<UnreadWords[]> {
  const found = new Map<string, UnreadWords>();
  for (const entry of DIALECTS) {
    for (const document of documents) {
      const { source } = document;
      if (!entry.unreadTags?.hint.test(source.text)) continue;
      // Known blocks are cut out first, since their tags match the hint too.
      const cuts = document.blocks.map((block) => ({ ...extentOf(block), text: "" }));
      if (!entry.unreadTags.hint.test(splice(source.text, cuts))) continue;
      const project = docs.projectOf(source.path);
      for (const { offset, settings } of await unreadIn(docs, project, document, entry)) {
        const key = JSON.stringify([project.folder, entry.name, settings]);
        if (found.has(key)) continue;
        found.set(key, { project, dialect: entry.name, settings, place: placeAt(source, offset) });
      }
    }
  }
  return [...found.values()];
}

async function unreadIn(
  { reader }: ConfiguredDocs,
  { config, failures }: ConfiguredProject,
  { source, blocks }: Document,
  { name, unreadTags }: Dialect,
): Promise<readonly UnreadTag[]> {
  const choice = config.dialects?.[name];
  if (!unreadTags || choice === false || failures.length > 0) return [];
  const settings = choice === true ? {} : choice;
  const isSearched = await withFileSettings(() => true, config.folder, settings);
  if (!isSearched(source.path)) return [];
  try {
    const tags = await (await unreadTags.load())(source, { config, settings, reader });
    const extents = blocks.map(extentOf);
    return tags.filter(
      ({ offset }) => !extents.some((at) => at.start <= offset && offset < at.end),
    );
  } catch (error) {
    // The dialect itself reports a config that does not load.
    if (error instanceof Problem) return [];
    throw error;
  }
}

export function entryFor({ dialect, settings }: UnreadWords): string {
  const keys = Object.entries(settings).map(([key, word]) => `"${key}": ${JSON.stringify(word)}`);
  return `"${dialect}": { ${keys.join(", ")} }`;
}

export async function unreadTagWarnings(
  docs: ConfiguredDocs,
  documents: readonly Document[],
): Promise<Diagnostic[]> {
  return (await findUnreadWords(docs, documents)).map((words) => ({
    severity: "warning",
    code: "unread-tags",
    message: `tags with "${Object.values(words.settings).join('" and "')}" look like ${words.dialect}'s, but are not read`,
    remedy: `Put \`${entryFor(words)}\` under \`dialects\` in the config, to read them in place of its other words.`,
    place: words.place,
  }));
}
