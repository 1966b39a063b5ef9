// The SPDX License List as the build ships it: with counts of letter pairs in place of the texts.
import { readFileSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { remember } from "../../../../text/memo.js";
import { countPairs, wordingOf } from "./letter-pairs.js";

export const INDEX_FILE = "spdx-index.json.gz";

/** Numbers are written as characters from this one on, since JSON spends six bytes on a control. */
const ZERO = "#".charCodeAt(0);

export interface IndexedLicence {
  readonly id: string;
  readonly url: string | undefined;
  /** How many pairs its wording has, with repeats. */
  readonly size: number;
  /** Two code units for each pair: how far on it is in `pairs` from the last one, and its count. */
  readonly counts: string;
}

export interface LicenceIndex {
  /** Every pair of any licence. */
  readonly pairs: readonly string[];
  /** In the order of the list, which settles ties. */
  readonly licences: readonly IndexedLicence[];
}

type SpdxList = Readonly<Record<string, { readonly url?: string; readonly licenseText: string }>>;

export function packIndex(list: SpdxList): Buffer {
  // Common pairs are met first, so most steps are small and take one byte.
  const positions = new Map<string, number>();
  const licences = Object.entries(list).map(([id, { url, licenseText }]): IndexedLicence => {
    const wording = wordingOf(licenseText);
    const placed = [...countPairs(wording)]
      .map(([pair, count]) => ({ at: remember(positions, pair, () => positions.size), count }))
      .sort((a, b) => a.at - b.at);
    const counts = placed
      .flatMap(({ at, count }, index) => [at - (placed[index - 1]?.at ?? 0), count])
      .map((number) => String.fromCharCode(ZERO + number))
      .join("");
    return { id, url, size: wording.length - 1, counts };
  });
  const index: LicenceIndex = { pairs: [...positions.keys()], licences };
  return gzipSync(JSON.stringify(index), { level: 9 });
}

/** The chunks of the command and of the API both lie one folder below the file. */
export function readIndex(): LicenceIndex {
  const packed = readFileSync(new URL(`../${INDEX_FILE}`, import.meta.url));
  return JSON.parse(gunzipSync(packed).toString()) as LicenceIndex;
}

/** How many pairs a licence has in common with a text, whose `counts` follow the index's `pairs`. */
export function sharedPairs(licence: IndexedLicence, counts: Uint32Array): number {
  let [shared, at] = [0, 0];
  for (let unit = 0; unit < licence.counts.length; unit += 2) {
    at += licence.counts.charCodeAt(unit) - ZERO;
    shared += Math.min(counts[at] ?? 0, licence.counts.charCodeAt(unit + 1) - ZERO);
  }
  return shared;
}
