// Links follow as tags do: the pages get new destinations, and the blocks are then planned again.
import { isDeepStrictEqual } from "node:util";
import { isError, type Diagnostic } from "../../../core/diagnostic.js";
import {
  bodyOf,
  extentOf,
  unscanned,
  type Document,
  type LocatedBlock,
} from "../../../core/document.js";
import { readSource, storedSource } from "../../../core/files.js";
import { History } from "../../../core/history.js";
import { renderedText } from "../../../core/policy.js";
import type { Snapshot } from "../../../core/snapshot.js";
import { mayHoldProviders } from "../../../dialects/table.js";
import { findDestinations } from "../../../formats/markdown/destinations.js";
import { rebaseDestination } from "../../../formats/markdown/links.js";
import { ownPrefixes } from "../../../repository/git/remotes.js";
import { withSources } from "../../../repository/snapshots/overlay.js";
import { firstUnwritable } from "../../../text/encoding.js";
import { once, remember } from "../../../text/memo.js";
import { extensionOf, isInTestFolder, isMarkdown } from "../../../text/paths.js";
import {
  contains,
  placeAt,
  slice,
  type Edit,
  type Place,
  type Source,
  type Span,
} from "../../../text/source.js";
import type { ConfiguredDocs } from "../../discover.js";
import type { Git } from "../../git.js";
import type { Following, Pass } from "../passes.js";
import type { Renames } from "../renames.js";
import type { Relinked } from "../retagged.js";
import { Fates, type Fate } from "./fates.js";
import { pagesAtRisk } from "./search.js";

/** A state that the present files come from. */
export interface Origin {
  readonly before: Snapshot;
  readonly changed: ReadonlySet<string>;
  readonly renames: Renames;
}

interface BrokenLink {
  readonly destination: string;
  readonly fate: Fate;
  readonly place: Place;
  readonly document: Document;
  /** The block whose body holds it. */
  readonly located: LocatedBlock | undefined;
  readonly fates: Fates;
}

/** The first of the `origins` is HEAD. Others count only for the links that it lacks, as in a merge. */
export async function followLinks(
  git: Git,
  { docs, changes }: Pass,
  origins: readonly Origin[],
  isWanted: (page: string) => boolean = () => true,
): Promise<Following> {
  const fixed = changes.map(({ after }) => after.source);
  const after = withSources(docs.snapshot, fixed);
  const isGuarded = await guardedIn(docs);
  const ownPrefix = ownPrefixes(git.repository);
  const broken: BrokenLink[] = [];
  for (const { before, renames, changed: edited } of origins) {
    const changed = new Set([...edited, ...fixed.map(({ path }) => path)]);
    const fates = new Fates({ before, after, changed, renames, ownPrefix });
    const pages = (await pagesAtRisk(changed, before, after)).filter(
      (page) => isGuarded(page) && isWanted(page),
    );
    const inHead = origins[0]?.before === before ? undefined : origins[0]?.before;
    for (let start = 0; start < pages.length; start += BATCH) {
      const batch = pages
        .slice(start, start + BATCH)
        .map((page) => brokenIn(page, docs, { before, inHead, changed, fates }));
      broken.push(...(await Promise.all(batch)).flat());
    }
  }

  const mends = new Mends();
  for (const link of broken.filter(({ located }) => !located)) mends.take(link);
  const inBlocks = broken.filter(({ located }) => located);
  if (inBlocks.length > 0) await mendSources(inBlocks, docs, mends);
  return {
    moved: [],
    relinked: Array.from(mends.byPath.values(), toRelinked),
    diagnostics: mends.warnings,
  };
}

const BATCH = 128;

interface FileMends {
  readonly document: Document;
  readonly links: Map<string, string>;
  /** The names of the blocks whose text is written by people, and is mended in place. */
  readonly ownTexts: Set<string>;
}

function toRelinked({ document, links, ownTexts }: FileMends): Relinked {
  const editsIn = ({ source, blocks }: Document): Edit[] =>
    findLinks(source).flatMap((span) => {
      const text = links.get(slice(source.text, span));
      const isGenerated =
        text &&
        blocks.some((block) => contains(extentOf(block), span) && !ownTexts.has(block.name));
      return text === undefined || isGenerated ? [] : { ...span, text };
    });
  return { path: document.source.path, document, editsIn };
}

/** In source code, what has the form of a link in a doc comment. */
function findLinks({ path, text }: Source): Span[] {
  if (isMarkdown(path)) return findDestinations(text, extensionOf(path) === "mdx");
  return Array.from(text.matchAll(/(?<=\]\(|\]: )[^\s()<>"]+/g), ({ 0: { length }, index }) => ({
    start: index,
    end: index + length,
  }));
}

async function guardedIn(docs: ConfiguredDocs): Promise<(page: string) => boolean> {
  const excluders = new Map<string, (path: string) => boolean>();
  for (const {
    folder,
    config: { links },
  } of docs.projects) {
    if (typeof links !== "object" || !links.exclude) continue;
    const { globMatcher } = await import("../../../text/globs.js");
    excluders.set(folder, globMatcher(folder, [links.exclude].flat(), { anyDepth: true }));
  }
  return (page) => {
    const project = docs.linksSetIn(page);
    const isLeftOut =
      isInTestFolder(page) || mayHoldProviders(page) || /(?:^|\/)node_modules\/|\uFFFD/.test(page);
    return !!project?.config.links && !isLeftOut && !excluders.get(project.folder)?.(page);
  };
}

async function brokenIn(
  page: string,
  docs: ConfiguredDocs,
  {
    before,
    inHead,
    changed,
    fates,
  }: { before: Snapshot; inHead: Snapshot | undefined; changed: ReadonlySet<string>; fates: Fates },
): Promise<BrokenLink[]> {
  const source = await storedSource(docs.snapshot, page);
  if (!source) return [];
  const destinationsIn = async (
    snapshot: Snapshot | undefined,
    path: string,
  ): Promise<Set<string>> => {
    const other = snapshot && (await readSource(snapshot, path));
    return new Set(other && findLinks(other).map((span) => slice(other.text, span)));
  };
  const former = once(async () =>
    destinationsIn(before, (await fates.formerPaths()).get(page) ?? page),
  );
  const known = once(() => destinationsIn(inHead, page));
  const byDestination = new Map<string, Promise<Fate | undefined>>();
  const broken = [];
  for (const span of findLinks(source)) {
    const destination = slice(source.text, span);
    const fate = await remember(byDestination, destination, () => fates.of(destination, page));
    if (
      !fate ||
      (changed.has(page) && !(await former()).has(destination)) ||
      (await known()).has(destination)
    )
      continue;
    const document = (await docs.document(page)) ?? unscanned(source, docs.projectOf(page));
    const block = document.blocks.find(({ body }) => contains(body, span));
    broken.push({
      destination,
      fate,
      place: placeAt(source, span.start),
      document,
      located: block && { document, block },
      fates,
    });
  }
  // Where the tags of a page cannot be read, it is not known what is generated.
  return broken.filter(
    ({ document }) => document.source.text === source.text && !document.diagnostics.some(isError),
  );
}

/** The new destinations of each file, and a warning for each link that gets none. */
class Mends {
  readonly byPath = new Map<string, FileMends>();
  readonly warnings: Diagnostic[] = [];
  private readonly taken = new Set<string>();

  has(path: string, destination: string): boolean {
    return this.taken.has(`${path}\0${destination}`);
  }

  take({
    document,
    destination,
    fate,
    place,
  }: Pick<BrokenLink, "document" | "destination" | "fate" | "place">): void {
    const { path, encoding } = document.source;
    if (this.has(path, destination)) return;
    this.taken.add(`${path}\0${destination}`);
    if ("to" in fate) {
      const to =
        firstUnwritable(fate.to, encoding) === undefined
          ? fate.to
          : fate.to.replace(/[^\0-\x7F]+/g, encodeURI);
      remember(this.byPath, path, () => ({
        document,
        links: new Map(),
        ownTexts: new Set(),
      })).links.set(destination, to);
      return;
    }
    const message = `this link no longer leads anywhere: ${fate.cause}`;
    this.warnings.push({
      severity: "warning",
      code: "dead-link",
      message,
      remedy: "Point it at the right place, or remove it.",
      place,
    });
  }
}

/** A link in a block is mended in the block's source, if every block that shows it wants the same there. */
async function mendSources(
  links: readonly BrokenLink[],
  docs: ConfiguredDocs,
  mends: Mends,
): Promise<void> {
  const present = new History(() => Promise.resolve(docs));
  const shown = once(async () => {
    const renderings = [];
    for (const document of await docs.all())
      for (const block of document.blocks)
        renderings.push(await present.render({ document, block }));
    return renderings.filter((one) => one !== undefined);
  });
  for (const link of links) {
    const { destination, fate, located, fates } = link;
    const rendering = located && (await present.render(located));
    if (rendering?.trace.isOwnText) {
      mends.take(link);
      mends.byPath.get(link.document.source.path)?.ownTexts.add(rendering.block.name);
      continue;
    }
    const path = rendering?.trace.origin?.path;
    const text = renderedText(rendering);
    // The block is about to lose the link, as a contents list does, or is not ours to render.
    if (!rendering || path === undefined || !text?.includes(destination)) continue;
    const page = rendering.document.source.path;
    const rebased = (one: string): string => rebaseDestination(one, page, path);
    if (mends.has(path, destination) || mends.has(path, rebased(destination))) continue;

    const source = await storedSource(docs.snapshot, path);
    const written = new Set(source && findLinks(source).map((span) => slice(source.text, span)));
    const spell = [(one: string) => one, rebased].find((how) => written.has(how(destination)));
    let isAgreed = !!source && !!spell && "to" in fate;
    for (const other of isAgreed && spell !== rebased ? await shown() : []) {
      if (other.trace.origin?.path !== path || !bodyOf(other).includes(destination)) continue;
      const own = await fates.of(destination, other.document.source.path);
      isAgreed &&= own
        ? isDeepStrictEqual(own, fate)
        : !(await fates.leadsSomewhere(destination, other.document.source.path));
    }
    if (isAgreed && source && spell && "to" in fate) {
      const document = (await docs.document(path)) ?? unscanned(source, docs.projectOf(path));
      mends.take({
        ...link,
        document,
        destination: spell(destination),
        fate: { to: spell(fate.to) },
      });
    } else
      mends.take({
        ...link,
        fate:
          "to" in fate
            ? { cause: `it comes from ${path}, and would have to be ${fate.to} here` }
            : fate,
      });
  }
}
