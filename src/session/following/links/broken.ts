// The links of one page that some changes break.
import { isError } from "../../../core/diagnostic.js";
import { unscanned, type Document, type LocatedBlock } from "../../../core/document.js";
import { readSource, storedSource } from "../../../core/files.js";
import type { Snapshot } from "../../../core/snapshot.js";
import { findDestinations } from "../../../formats/markdown/destinations.js";
import { once, remember } from "../../../text/memo.js";
import { extensionOf, isMarkdown } from "../../../text/paths.js";
import {
  contains,
  placeAt,
  slice,
  type Place,
  type Source,
  type Span,
} from "../../../text/source.js";
import type { ConfiguredDocs } from "../../discover.js";
import { Fates, type Fate } from "./fates.js";

export interface BrokenLink {
  readonly destination: string;
  readonly fate: Fate;
  readonly place: Place;
  readonly document: Document;
  /** The block whose body holds it. */
  readonly located: LocatedBlock | undefined;
  readonly fates: Fates;
}

/** In source code, what has the form of a link in a doc comment. */
export function findLinks({ path, text }: Source): Span[] {
  if (isMarkdown(path)) return findDestinations(text, extensionOf(path) === "mdx");
  return Array.from(text.matchAll(/(?<=\]\(|\]: )[^\s()<>"]+/g), ({ 0: { length }, index }) => ({
    start: index,
    end: index + length,
  }));
}

export async function brokenIn(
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
