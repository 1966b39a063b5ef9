// How the minor releases differ from the last of their major version.
import { versionParts } from "../../config/versions.js";
import { V1, V2, V3, V4, type BuiltInName, type Profile } from "./profiles.js";

type Version = string | number | undefined;

const without = (...names: BuiltInName[]): BuiltInName[] =>
  V3.builtIns.filter((name) => !names.includes(name));

const BEFORE_3_6 = ["stripFirstH1", "trimSingleLineComments"];
const BEFORE_3_4 = ["removeLeadingH1", "shiftHeaders", "textBefore", "textAfter", "section"];

/** Each row holds for the releases of that major version below that minor. Later rows win. */
const EARLIER: readonly (readonly [major: number, below: number, Partial<Profile>])[] = [
  [2, 5, { builtIns: V1.builtIns, keepsInline: false }],
  [2, 4, { titleOpensFile: true }],
  [2, 3, { tocRules: "earliest", tocBullets: V1.tocBullets }],
  [2, 2, { noOptions: "null" }],
  [3, 7, { builtIns: without("fileTree") }],
  [3, 6, { builtIns: without("fileTree", "install"), mayTouchTags: true }],
  [3, 6, { tocRules: "classic", indentsFromTitle: true, tocDepth: 6 }],
  [3, 6, { lacksOptions: [...BEFORE_3_6, "maxDepth"] }],
  [3, 4, { tocLinks: "classic", indentsFromTitle: false, tocDepth: 4, trimsFrontMatter: false }],
  [3, 4, { lacksOptions: [...BEFORE_3_6, ...BEFORE_3_4] }],
  [3, 3, { lacksOptions: [...BEFORE_3_6, ...BEFORE_3_4, "trimDeadCode"], lowersLanguage: false }],
  [4, 10, { selectsSections: false }],
];

/** Undefined for a range with no number, such as `latest` or a git address. */
export function lastOfMajor(version: Version): Profile | undefined {
  const [major] = versionParts(version);
  return major === undefined ? undefined : ([V1, V1, V2, V3][major] ?? V4);
}

/** A range stands for the last release that it allows, which is the one that it would install. */
export function profileOf(version: Version): Profile | undefined {
  const [major, minor = Infinity] = versionParts(version);
  const allowsLater = /[\^>|]| - /.test(String(version));
  return EARLIER.filter(([of, below]) => !allowsLater && major === of && minor < below).reduce(
    (profile, [, , change]) => profile && { ...profile, ...change },
    lastOfMajor(version),
  );
}
