// The findings in the order in which they are worth reading, each in the words of every format.
import {
  groupByPages,
  textIn,
  worthOf,
  type Copy,
  type Drift,
  type Excerpt,
} from "../../copies/copy.js";
import type { Findings } from "../../copies/find.js";
import type { HelpCopy } from "../../copies/help.js";
import { openingTag } from "../../copies/tags.js";
import type { StaleVersion } from "../../copies/versions/find.js";
import { describePlace, type Diagnostic } from "../../core/diagnostic.js";
import { placeAt, type Place } from "../../text/source.js";
import { counted, listed } from "../../text/wording.js";

const MOST_LINES = 12;
const MOST_NAMES = 3;
const MOST_UNFOLDED = 3;

export interface Suggestion {
  readonly title: string;
  /** A line for each place. A long list is cut short. */
  readonly places: readonly string[];
  /** What differs, or what to paste. */
  readonly details?: readonly string[];
  /** Without `--verbose`, its title alone is shown, under these words. */
  readonly fold?: string;
  /** What `--write` says of it, if it is not tagged. */
  readonly notes?: readonly Diagnostic[];
  readonly json: () => object;
}

export function toSuggestions({ staleVersions, drifts, copies, help }: Findings): Suggestion[] {
  const ofKind = (...kinds: Copy["kind"][]): Copy[] =>
    copies.filter(({ kind }) => kinds.includes(kind));
  const worthOfAll = (fragments: readonly Copy[]): number =>
    fragments.reduce((sum, one) => sum + worthOf(one), 0);
  const shared = groupByPages(ofKind("file", "provider", "passage"), pathsOf).sort(
    (a, b) => worthOfAll(b) - worthOfAll(a),
  );
  const versions = ofKind("version");
  return [
    ...staleVersions.map(ofStaleVersion),
    ...drifts.map((one, at) => ({
      ...ofDrift(one),
      fold: at < MOST_UNFOLDED ? undefined : "more that have drifted",
    })),
    ...ofKind("code").map(ofCopy),
    ...help.map(ofHelp),
    ...versions.map(versions.length > MOST_UNFOLDED ? ofFoldedVersion : ofCopy),
    ...ofKind("toc").map(ofCopy),
    ...shared.map(ofFragments),
  ];
}

export function shortened(lines: readonly string[], most: number): string[] {
  const more = lines.length - most;
  return [...lines.slice(0, most), ...(more > 0 ? [`and ${more} more`] : [])];
}

const startOf = ({ source, start }: Excerpt): Place => placeAt(source, start);
const describe = (excerpt: Excerpt): string => describePlace(startOf(excerpt));
const linesIn = ({ places: [first] }: Copy): number =>
  first ? textIn(first).split("\n").length : 0;

function pathsOf({ originPath, places }: Copy): string[] {
  return [originPath ?? [], places.map(({ source }) => source.path)].flat();
}

function placeInJson({ source, start, end }: Excerpt): object {
  return {
    path: source.path,
    line: placeAt(source, start).line,
    endLine: placeAt(source, end).line,
  };
}

function ofStaleVersion({ origin, version, places }: StaleVersion): Suggestion {
  const lines = places.map((place) => `${describe(place)}  has ${textIn(place)}`);
  return {
    title: `a version that differs from ${version} in ${origin}`,
    places: [...new Set(lines)],
    notes: places.map((place) => ({
      severity: "note",
      code: "other-version",
      message: `this has ${textIn(place)} where ${origin} has ${version}, and is not tagged`,
      remedy: `Unless that is meant, type ${place.expected}, and run \`docs-staged suggest\` again.`,
      place: startOf(place),
    })),
    json: () => ({
      kind: "version",
      source: origin,
      places: places.map((place) => ({
        ...placeInJson(place),
        found: textIn(place),
        expected: place.expected,
      })),
    }),
  };
}

function ofDrift({ copy, other, lines }: Drift): Suggestion {
  const details = shortened(lines, MOST_LINES);
  return {
    title: `${describe(copy)} (+) has drifted from ${describePlace(other)} (-)`,
    places: [],
    details,
    notes: [
      {
        severity: "note",
        code: "drifted",
        message: `this (+) has drifted from ${describePlace(other)} (-), and is not tagged`,
        detail: details.join("\n"),
        remedy: "Make the two the same, and run `docs-staged suggest` again.",
        place: startOf(copy),
      },
    ],
    json: () => ({
      kind: "drifted",
      source: describePlace(other),
      places: [placeInJson(copy)],
      differences: lines,
    }),
  };
}

function ofHelp({ call, config, places }: HelpCopy): Suggestion {
  const setting = `in the config: ${JSON.stringify(config)}`;
  return {
    title: `the output of \`${call}\`, to tag by hand`,
    places: places.map((place) => `${describe(place)}  ${place.tag} ... ${place.closingTag}`),
    details: [setting],
    notes: places.map((place) => ({
      severity: "note",
      code: "shows-help",
      message: `this shows \`${call}\`, and is not tagged, since \`suggest\` runs nothing`,
      detail: [`above it: ${place.tag}`, `below it: ${place.closingTag}`, setting].join("\n"),
      remedy: "Paste these, and run `docs-staged update`.",
      place: startOf(place),
    })),
    json: () => ({
      kind: "help",
      source: call,
      places: places.map((place) => ({ ...placeInJson(place), tag: place.tag })),
      config,
    }),
  };
}

function ofCopy(copy: Copy): Suggestion {
  const { kind, origin = "" } = copy;
  const lines = counted(linesIn(copy), "line");
  const title =
    kind === "toc"
      ? `a contents list of ${lines}`
      : `${kind === "version" ? "a version" : lines} copied from ${origin}`;
  return withTags(title, [copy]);
}

function ofFoldedVersion(copy: Copy): Suggestion {
  const title = `${copy.origin ?? ""} at ${listed(copy.places.map(describe), MOST_NAMES)}`;
  return { ...withTags(title, [copy]), fold: "versions that are right today" };
}

/** All that the same documents share. */
function ofFragments(fragments: readonly Copy[]): Suggestion {
  const lines = counted(
    fragments.reduce((sum, one) => sum + linesIn(one), 0),
    "line",
  );
  const amount = fragments.length > 1 ? `${lines} in ${fragments.length} passages` : lines;
  const origin = originOf(fragments);
  const names = listed(
    fragments.flatMap(({ kind, name }) => (kind === "passage" ? name : [])),
    MOST_NAMES,
  );
  const paths =
    origin === undefined
      ? fragments.flatMap(pathsOf)
      : fragments.flatMap(({ places }) => places.map(({ source }) => source.path));
  const pages = listed([...new Set(paths)], MOST_NAMES);
  const title =
    origin === undefined
      ? `${amount} shared by ${pages}${names && `, as ${names}`}`
      : `${amount} copied from ${origin} to ${pages}`;
  return { ...withTags(title, fragments), fold: "shared passages" };
}

function originOf([first, ...others]: readonly Copy[]): string | undefined {
  if (others.length === 0) return first?.origin;
  return others.every((one) => one.originPath === first?.originPath)
    ? first?.originPath
    : undefined;
}

function withTags(title: string, copies: readonly Copy[]): Suggestion {
  const places = copies.flatMap((copy) => copy.places.map((place) => ({ copy, place })));
  const kinds = [...new Set(copies.map(({ kind }) => kind))];
  return {
    title,
    places: places.map(({ copy, place }) => `${describe(place)}  ${openingTag(copy, place)}`),
    json: () => ({
      kind: kinds.length === 1 ? kinds[0] : "passage",
      source: originOf(copies) ?? null,
      places: places.map(({ copy, place }) => ({
        ...placeInJson(place),
        tag: openingTag(copy, place),
      })),
    }),
  };
}
