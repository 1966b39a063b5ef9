import type { Span } from "../text/source.js";

/** From the first marker to the end of the last one's line. */
export interface Conflict extends Span {
  readonly ours: string;
  readonly theirs: string;
}

export const USUAL_MARKER_SIZE = 7;

/** With markers of any size, so some other text passes too. */
export function hasConflict(text: string): boolean {
  return /^<{2,} [^]*^={2,}$[^]*^>{2,} /m.test(text);
}

/** `versions` are the two files that were merged. They tell a marker from text that looks like one. */
export function findConflicts(
  text: string,
  versions: { readonly ours: string; readonly theirs: string },
  size: number,
): Conflict[] {
  // The attribute may have come or gone with the merge itself.
  const length =
    [size, USUAL_MARKER_SIZE].find((one) => text.includes(`${"<".repeat(one)} `)) ?? size;
  const conflict = new RegExp(
    `^<{${length}}(?: .*)?\\n([^]*?)^>{${length}}(?: .*)?(?:\\n|$)`,
    "gm",
  );
  return [...text.matchAll(conflict)].flatMap(({ 0: whole, 1: inside = "", index }) => {
    if (versions.ours.includes(whole) || versions.theirs.includes(whole)) return [];
    // A heading may be underlined with as many `=` as the marker has.
    const readings = [...inside.matchAll(new RegExp(`^={${length}}\\n`, "gm"))].map((divider) => ({
      ours: inside
        .slice(0, divider.index)
        .split(new RegExp(`^\\|{${length}}(?: .*)?$`, "m"), 1)
        .join(""),
      theirs: inside.slice(divider.index + length + 1),
    }));
    const reading =
      readings.find(
        ({ ours, theirs }) => versions.ours.includes(ours) && versions.theirs.includes(theirs),
      ) ?? readings[0];
    return reading ? { start: index, end: index + whole.length, ...reading } : [];
  });
}
