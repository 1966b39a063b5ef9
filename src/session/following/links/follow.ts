// Links follow as tags do: the pages get new destinations, and the blocks are then planned again.
import { isDeepStrictEqual } from "node:util";
import { bodyOf, unscanned } from "../../../core/document.js";
import { storedSource } from "../../../core/files.js";
import { History } from "../../../core/history.js";
import { renderedText } from "../../../core/policy.js";
import type { Snapshot } from "../../../core/snapshot.js";
import { mayHoldProviders } from "../../../dialects/table.js";
import { rebaseDestination } from "../../../formats/markdown/links.js";
import { ownPrefixes } from "../../../repository/git/remotes.js";
import { withSources } from "../../../repository/snapshots/overlay.js";
import { once } from "../../../text/memo.js";
import { isInTestFolder } from "../../../text/paths.js";
import { slice } from "../../../text/source.js";
import type { ConfiguredDocs } from "../../discover.js";
import type { Git } from "../../git.js";
import type { Following, Pass } from "../passes.js";
import type { Renames } from "../renames.js";
import { brokenIn, findLinks, type BrokenLink } from "./broken.js";
import { Fates } from "./fates.js";
import { Mends } from "./mends.js";
import { pagesAtRisk } from "./search.js";

/** A state that the present files come from. */
export interface Origin {
  readonly before: Snapshot;
  readonly changed: ReadonlySet<string>;
  readonly renames: Renames;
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
    relinked: mends.relinked,
    diagnostics: mends.warnings,
  };
}

const BATCH = 128;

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
      mends.takeInPlace(link, rendering.block);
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
