// Named parts of a source file, marked as editors and formatters spell it.
import type { RenderContext } from "../core/block.js";
import { Problem } from "../core/diagnostic.js";
import { linesOf } from "../text/line-ranges.js";
import { forRecentTexts } from "../text/memo.js";
import { didYouMean } from "../text/nearest.js";

import { cachedParts, followRename, type Parts } from "./renamed-parts.js";
import { chooseReading, type Reading } from "./targets.js";

interface Marker {
  /** Its line, from 0. */
  readonly index: number;
  readonly isEnd: boolean;
  readonly name: string;
  readonly firstWord: string;
  /** Whether it is written `#region`, which no sentence of a comment starts with. */
  readonly isPlain: boolean;
}

export interface Region {
  /** From 1. */
  readonly firstLine: number;
  /** Less the markers of other regions. */
  readonly lines: readonly string[];
  /** With those markers, and up to the first end that could be its own. */
  readonly formerLines: readonly string[] | undefined;
}

/** A marker stands first on its line, after nothing but the opener of a comment. */
const PLAIN = /^(?:\W*|\s*(?:REM\s|#pragma\s)\W*)#(end)?region\b(.*)/i;
const SPACED =
  /^\s*(?:#\s*(?:pragma\s+)?|\/\/+\s*|\/\*+\s*|--\s*|<!--\s*)(end ?)?region(\s.*|\*\/|)$/i;
const EDITOR_FOLD = /^\W*<(\/)?editor-fold\b(?:.*\bdesc=("[^"]*"))?/;
const COMMENT_END = /\s*(?:\*+\/\s*\}?|-->|\*\)|-\}|%>|#\})\s*$/;

const markersOf = forRecentTexts((text): readonly Marker[] =>
  linesOf(text).flatMap((line, index) => {
    if (!/region|editor-fold/i.test(line)) return [];
    const plain = PLAIN.exec(line);
    const [marker, end, rest = ""] = plain ?? SPACED.exec(line) ?? EDITOR_FOLD.exec(line) ?? [];
    if (marker === undefined) return [];
    const label = rest.trimEnd().slice(0, 400).replace(COMMENT_END, "");
    const name = normalName(label.replace(/^\s*(?::|\/\/)/, ""));
    const firstWord = /^[ \t]*([^\s*]*)/.exec(rest)?.[1]?.replace(/-->$/, "") ?? "";
    return { index, isEnd: !!end, name, firstWord, isPlain: !!plain };
  }),
);

function normalName(name: string): string {
  const words = name.trim().replace(/\s+/g, " ");
  return /^"(.*)"$/.exec(words)?.[1] ?? words;
}

/** A comment such as `# region of the bucket` shows itself by leaving a region without an end. */
function withoutProse(markers: readonly Marker[], wanted: string): readonly Marker[] {
  const ends = markers.filter(({ isEnd }) => isEnd);
  const surplus = markers.length - 2 * ends.length;
  const named = new Set([wanted, ...ends.map(({ name }) => name)]);
  const prose = markers
    .filter(({ isEnd, isPlain, name }) => !isEnd && !isPlain && !named.has(name))
    .sort((a, b) => b.name.length - a.name.length)
    .slice(0, Math.max(surplus, 0));
  return markers.filter((marker) => !prose.includes(marker));
}

/** An end closes the region that it names, or else the innermost. */
function findEnd(markers: readonly Marker[], start: Marker): Marker | undefined {
  const open: Marker[] = [];
  for (const marker of markers) {
    if (!marker.isEnd) {
      open.push(marker);
      continue;
    }
    const named = (["name", "firstWord"] as const)
      .map((key) => open.findLastIndex((one) => marker.name !== "" && one[key] === marker.name))
      .find((at) => at >= 0);
    if (open.splice(named ?? -1, 1)[0] === start) return marker;
  }
  return undefined;
}

/** Counts plain markers alone, and takes no other region's name into account. */
function findFormerEnd(markers: readonly Marker[], start: Marker): Marker | undefined {
  let depth = 0;
  return markers.find(({ index, isEnd, isPlain, firstWord }) => {
    if (!isPlain || index <= start.index) return false;
    depth += isEnd ? -1 : 1;
    return isEnd && (depth < 0 || firstWord === start.firstWord);
  });
}

function findStart(markers: readonly Marker[], name: string, reading: Reading): Marker | undefined {
  const starts = markers.filter(({ isEnd }) => !isEnd);
  if (reading === "present") return starts.find((marker) => marker.name === normalName(name));
  // A formatter may have respelt the marker since.
  const byWord = starts.filter(({ firstWord }) => firstWord === name);
  return byWord.find(({ isPlain }) => isPlain) ?? byWord[0];
}

function findRegion(text: string, name: string, reading: Reading): Region | undefined {
  const start = findStart(markersOf(text), name, reading);
  if (!start) return undefined;
  const markers = withoutProse(markersOf(text), start.name);
  const formerEnd = start.isPlain ? findFormerEnd(markers, start) : undefined;
  const end = findEnd(markers, start) ?? formerEnd;
  if (!end) return undefined;

  const firstLine = start.index + 2;
  const upTo = ({ index }: Marker): string[] => linesOf(text).slice(start.index + 1, index);
  const marked = new Set(markers.map(({ index }) => index - start.index - 1));
  return {
    firstLine,
    lines: upTo(end).filter((_line, index) => !marked.has(index)),
    formerLines: formerEnd && upTo(formerEnd),
  };
}

/** Whether a region of this name is opened, whether or not it ends. */
export function opensRegion(text: string, name: string): boolean {
  const markers = markersOf(text);
  return (findStart(markers, name, "present") ?? findStart(markers, name, "former")) !== undefined;
}

/** The text of each region of a file, by name. */
export function regionsOf(text: string): Parts {
  const starts = markersOf(text).filter(({ isEnd, name }) => !isEnd && name !== "");
  return new Map(
    starts.flatMap(({ name }) => {
      const region = findRegion(text, name, "present");
      return region ? [[name, region.lines.join("\n")] as const] : [];
    }),
  );
}

const regionParts = cachedParts((file) => regionsOf(file.text));

/** The lines between `#region name` and its `#endregion`. */
export async function readRegion(
  context: RenderContext,
  path: string,
  name: string,
): Promise<Region> {
  const text = await context.read(path);
  const reading = await chooseReading(context, path, text, (file, one) =>
    findRegion(file, name, one)?.lines.join("\n"),
  );
  const region = findRegion(text, name, reading);
  if (region) {
    context.comesFrom({ path, line: region.firstLine, column: 1 });
    followRename(context, {
      path,
      text,
      name,
      written: `#${name}`,
      partsOf: regionParts,
    });
    return region;
  }

  const isOpened = opensRegion(text, name);
  const names = markersOf(text).flatMap((marker) => (marker.isEnd ? [] : marker.name));
  throw new Problem({
    code: "missing-region",
    message: `${path} has no ${isOpened ? "end to the region" : "region"} "${name}"`,
    remedy: `${isOpened ? "" : didYouMean(name, names)}Put \`#region ${name}\` and \`#endregion\` in comments round the lines.`,
  });
}
