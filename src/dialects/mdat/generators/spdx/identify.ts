// Tells which licence of the SPDX License List a text is, with the same verdicts as mdat.
import { once } from "../../../../text/memo.js";
import type { Licence } from "../licence.js";
import { readIndex, sharedPairs, type IndexedLicence } from "./index-file.js";
import { countPairs, wordingOf } from "./letter-pairs.js";

const LEAST_SIMILARITY = 0.75;
/** The first licence that is more similar than this is taken, even if a later one is closer. */
const CLOSE_ENOUGH = 0.98;

/** These are told by the title near the top, since the list's texts differ from the usual files. */
const GNU_TITLES: readonly (readonly [id: string, name: string, version: string])[] = [
  ["LGPL-3.0-only", "lesser", "3"],
  ["LGPL-2.1-only", "lesser", String.raw`2\.1`],
  ["LGPL-2.0-only", "lesser", String.raw`2(?!\.[1-9])`],
  ["AGPL-3.0-only", "affero", "3"],
];
const TITLE_REACH = 500;

const loadIndex = once(readIndex);

export function identifyLicence(text: string): Licence | undefined {
  const found = byAddress(text) ?? byTitle(text) ?? bySimilarity(text);
  return found && { id: found.id, url: found.url ?? pageOf(found.id) };
}

function pageOf(id: string): string {
  return `https://spdx.org/licenses/${id}`;
}

function byAddress(text: string): IndexedLicence | undefined {
  for (const [address] of text.matchAll(/https?:\/\/[^\s"'<>)\]}]+/gi)) {
    const key = addressKey(address.replace(/(?<![!,.:;?])[!,.:;?]+$/, ""));
    const licence = key === undefined ? undefined : licencesByAddress().get(key);
    if (licence) return licence;
  }
  return undefined;
}

const licencesByAddress = once((): Map<string | undefined, IndexedLicence> => {
  // Of the ids that share an address, such as GPL-2.0+ and GPL-2.0-only, the last is left in the map.
  const leastPreferredFirst = loadIndex().licences.toSorted(
    (a, b) => currency(a.id) - currency(b.id) || (a.id < b.id ? 1 : -1),
  );
  return new Map(
    leastPreferredFirst.flatMap((licence) =>
      [pageOf(licence.id), licence.url ?? ""].map((url) => [addressKey(url), licence] as const),
    ),
  );
});

function currency(id: string): number {
  return id.endsWith("+") ? -1 : ["-or-later", "-only"].findIndex((end) => id.endsWith(end)) + 1;
}

/** Equal for the usual spellings of one address. */
function addressKey(address: string): string | undefined {
  const url = URL.parse(address.toLowerCase());
  if (!url) return undefined;
  const page = url.pathname.replace(/\/legalcode(?:\.[a-z]+)?$/, "").replace(/(?<!\/)\/+$/, "");
  return url.hostname.replace(/^www\./, "") + page;
}

function byTitle(text: string): IndexedLicence | undefined {
  const top = text.slice(0, TITLE_REACH);
  const title = GNU_TITLES.find(([, name, version]) =>
    new RegExp(String.raw`GNU ${name} General Public License\s+Version ${version}`, "i").test(top),
  );
  return title && loadIndex().licences.find(({ id }) => id === title[0]);
}

/** By the Sørensen-Dice coefficient of the letter pairs. */
function bySimilarity(text: string): IndexedLicence | undefined {
  const { pairs, licences } = loadIndex();
  const wording = wordingOf(text.replace(/^---.*?---/s, ""));
  const [size, byPair] = [wording.length - 1, countPairs(wording)];
  const counts = Uint32Array.from(pairs, (pair) => byPair.get(pair) ?? 0);
  let best: { licence: IndexedLicence; similarity: number } | undefined;
  for (const licence of licences) {
    const similarityOf = (shared: number): number => (2 * shared) / (size + licence.size);
    // Length alone rules most of them out.
    if (similarityOf(Math.min(size, licence.size)) < LEAST_SIMILARITY) continue;
    const similarity = similarityOf(sharedPairs(licence, counts));
    if (similarity > CLOSE_ENOUGH) return licence;
    if (similarity > (best?.similarity ?? 0)) best = { licence, similarity };
  }
  return best && best.similarity >= LEAST_SIMILARITY ? best.licence : undefined;
}
