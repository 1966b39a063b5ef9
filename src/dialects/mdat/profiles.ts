// How the versions of mdat differ.
import { versionParts } from "../../config/versions.js";

export interface Profile {
  /** Before 2: loose arguments, `applicationOrder`, `required`, and a fixed licence file name. */
  readonly legacy: boolean;
  /** mdat-readme, which has fewer rules and options. */
  readonly earliest: boolean;
  readonly depthOption: "maxDepth" | "depth";
  /** Whether a readme must have a title, a description, `contributing` and `license`. */
  readonly requiresBasics: boolean;
  /** Whether a compound stands for a required rule that it holds even if it has no tag either. */
  readonly countsUnusedCompounds: boolean;
  readonly languageHasDot: boolean;
  readonly trimsCode: boolean;
  readonly bundlesPlugins: boolean;
  /** Which packages get a badge of their own. */
  readonly npmBadge: "declared-public" | "unscoped-or-public" | "not-private";
  readonly doublesHyphens: boolean;
  readonly hasSetupRules: boolean;
  /** Whether `contributing` prints prose, which we keep and never write. */
  readonly keepsWording: boolean;
  readonly linksAuthor: boolean;
  /** Whether the licence badge links to the licence that the licence file holds. */
  readonly badgeNeedsLicenceFile: boolean;
}

const FIRST: Profile = {
  legacy: true,
  earliest: true,
  depthOption: "maxDepth",
  requiresBasics: true,
  countsUnusedCompounds: false,
  languageHasDot: true,
  trimsCode: false,
  bundlesPlugins: true,
  npmBadge: "declared-public",
  doublesHyphens: false,
  hasSetupRules: false,
  keepsWording: false,
  linksAuthor: false,
  badgeNeedsLicenceFile: false,
};

const CHANGES: readonly (readonly [since: string, Partial<Profile>])[] = [
  ["0.3.0", { earliest: false }],
  ["0.6.0", { depthOption: "depth" }],
  ["0.6.5", { requiresBasics: false }],
  ["0.8.1", { languageHasDot: false }],
  ["1.2.0", { bundlesPlugins: false }],
  ["1.3.1", { npmBadge: "unscoped-or-public" }],
  ["1.3.5", { doublesHyphens: true, countsUnusedCompounds: true }],
  ["1.4.0", { trimsCode: true }],
  ["2.0.0", { legacy: false, countsUnusedCompounds: false }],
  [
    "2.3.0",
    { npmBadge: "not-private", hasSetupRules: true, keepsWording: true, linksAuthor: true },
  ],
  ["2.3.1", { badgeNeedsLicenceFile: true }],
];

const LAST_PART = 999;

/** A number that sorts versions. A part that is left out counts as the newest. */
function rankOf(range: string): number {
  const parts = versionParts(range);
  return [0, 1, 2].reduce((rank, at) => rank * (LAST_PART + 1) + (parts[at] ?? LAST_PART), 0);
}

/** The profile of the version that a range names. With none, as in `latest`, it is the newest. */
export function profileOf(range = ""): Profile {
  const rank = rankOf(range);
  return CHANGES.filter(([since]) => rankOf(since) <= rank).reduce<Profile>(
    (profile, [, change]) => ({ ...profile, ...change }),
    FIRST,
  );
}
