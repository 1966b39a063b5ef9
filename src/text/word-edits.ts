import { differences } from "./differences.js";
import { slice, splice, type Edit } from "./source.js";

/** A version, a path or a hyphenated name is one word. */
const TOKEN = /[\p{L}\p{N}\p{M}_]+(?:[-+./][\p{L}\p{N}\p{M}_]+)*|[^\S\n]+|[^]/gu;

/** The edits that turn one text into another, word by word. */
export function wordEdits(before: string, after: string): Edit[] {
  // Lines are compared first: a word such as "the" would pair unrelated ones.
  return editsBy(/[^\n]*\n|[^\n]+/g, before, after).flatMap((lines) =>
    editsBy(TOKEN, slice(before, lines), lines.text).map(({ start, end, text }) => ({
      start: lines.start + start,
      end: lines.start + end,
      text,
    })),
  );
}

function editsBy(token: RegExp, before: string, after: string): Edit[] {
  const [old, fresh] = [before.match(token) ?? [], after.match(token) ?? []];
  const offsets = [0];
  for (const { length } of old) offsets.push((offsets.at(-1) ?? 0) + length);
  const edits: Edit[] = [];
  for (const hunk of differences(old, fresh)) {
    const [start = 0, end = 0] = [offsets[hunk.before.start], offsets[hunk.before.end]];
    const text = fresh.slice(hunk.after.start, hunk.after.end).join("");
    const last = edits.at(-1);
    // Neighbouring words are one edit.
    if (last && before.slice(last.end, start) === " ")
      edits[edits.length - 1] = { start: last.start, end, text: `${last.text} ${text}` };
    else edits.push({ start, end, text });
  }
  return edits;
}

/** How many characters come or go between two texts. */
export function editDistance(before: string, after: string): number {
  return wordEdits(before, after).reduce(
    (sum, { start, end, text }) => sum + end - start + text.length,
    0,
  );
}

/** `base` with the edits of both sides, or the first edit of ours that clashes with one of theirs. */
export function mergeEdits(base: string, ours: string, theirs: string): string | Edit {
  const other = wordEdits(base, theirs);
  const own = wordEdits(base, ours).filter(
    (edit) =>
      !other.some(
        ({ start, end, text }) => start === edit.start && end === edit.end && text === edit.text,
      ),
  );
  const clash = own.find((edit) =>
    other.some(({ start, end }) => start <= edit.end && edit.start <= end),
  );
  return (
    clash ??
    splice(
      base,
      [...own, ...other].sort((a, b) => a.start - b.start),
    )
  );
}
