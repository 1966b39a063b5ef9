import { rebaseLinks } from "../../formats/markdown/links.js";
import { lineAfter, lineBefore } from "../../text/lines.js";
import { extensionOf, isMarkdown } from "../../text/paths.js";
import { slice, type Edit, type Source, type Span } from "../../text/source.js";

// Guesses at the edit of a source that gives an edit of its render. A render has to confirm each.

/** Turns rendered text back into what the source may have said. */
export type Undoing = (rendered: string) => string;

const MOST_MARGINS = 2;
const MOST_PLACES = 4;
const FEW_EDITS = 3;
/** How many characters on each side of an edit help to find its place. */
const CONTEXT = 200;
const LINE_START = /^([^\p{L}\p{N}\n]*)([\p{L}\p{N}]+)/gmu;

/** The ways to undo prefixes, dedenting, rebased links and a cell's escapes; the likeliest first. */
export function undoings(render: string, page: string, source: Source, origin: number): Undoing[] {
  const margins: Undoing[] = [...marginUndoings(render, source.text, origin), (text) => text];
  const rebased = margins.map(
    (undo): Undoing =>
      (text) =>
        rebaseLinks(undo(text), page, source.path),
  );
  const escaping = (signs: RegExp): Undoing[] =>
    margins.map((undo) => (text) => undo(text).replace(signs, "\\$&"));
  return [
    // Python would take a lone backslash of a docstring for an escape, and we would still show it.
    ...(/\.pyi?$/.test(source.path) ? escaping(/\\/g) : []),
    ...margins,
    ...(isMarkdown(source.path) ? rebased : []),
    (text) => text.replaceAll("\\|", "|").replace(/<br(?: \/)?>/g, "\n"),
    ...(isMarkdown(source.path) ? [] : escaping(/[\\"]/g)),
  ];
}

/** Lines that start with the same word show which margin stands for which. */
function marginUndoings(render: string, source: string, origin: number): Undoing[] {
  const starts = new Map<string, string>();
  for (const [, start = "", word = ""] of source.slice(origin).matchAll(LINE_START))
    if (!starts.has(word)) starts.set(word, start);
  const votes = new Map<string, number>();
  for (const [, start = "", word = ""] of render.matchAll(LINE_START)) {
    const own = starts.get(word);
    if (own === undefined || own === start) continue;
    const shared = sharedLength(start, start.length, own, own.length, -1);
    const pair = [start, own].map((one) => one.slice(0, one.length - shared)).join("\n");
    votes.set(pair, (votes.get(pair) ?? 0) + 1);
  }
  const likeliest = [...votes].sort(([, a], [, b]) => b - a).slice(0, MOST_MARGINS);
  return likeliest.map(([pair]) => {
    const [from = "", to = ""] = pair.split("\n");
    const undo = (line: string): string => {
      if (line.trimEnd() === from.trimEnd()) return to.trimEnd();
      return line.startsWith(from) ? to + line.slice(from.length) : line;
    };
    return (text) => text.split("\n").map(undo).join("\n");
  });
}

/** The same edit at the places of the source that look most like its place in the render. */
export function placesFor(edit: Edit, render: string, source: string, origin: number): Edit[] {
  const removed = slice(render, edit);
  const places = [];
  for (
    let at = source.indexOf(removed);
    at >= 0;
    at = at < source.length ? source.indexOf(removed, at + 1) : -1
  ) {
    const end = at + removed.length;
    const score =
      sharedLength(render, edit.start, source, at, -1) +
      sharedLength(render, edit.end, source, end, 1);
    if (score > 0 || removed !== "") places.push({ start: at, end, text: edit.text, score });
  }
  const distance = ({ start }: Span): number =>
    (start < origin ? source.length : 0) + Math.abs(start - origin - edit.start);
  return places
    .sort((a, b) => b.score - a.score || distance(a) - distance(b))
    .slice(0, MOST_PLACES)
    .map(({ start, end, text }) => ({ start, end, text }));
}

/** In CSV, the same edit with its cell in quotes, for each separator that the new text holds. */
export function inQuotedCell(edit: Edit, { path, text }: Source): Edit[] {
  const separators = /^[ct]sv$/.test(extensionOf(path)) ? [",", ";", "\t"] : [];
  const header = text.slice(0, 2000);
  return separators
    .filter(
      (sign) => header.includes(sign) && (edit.text.includes(sign) || /["\n]/.test(edit.text)),
    )
    .map((sign) => {
      const before = lineBefore(text, edit.start);
      const inner = edit.text.replaceAll('"', '""');
      if (before.split('"').length % 2 === 0) return { ...edit, text: inner };
      const head = before.slice(before.lastIndexOf(sign) + 1).trimStart();
      const [tail = ""] = lineAfter(text, edit.end).split(sign);
      const cell = `"${head.replaceAll('"', '""')}${inner}${tail.replaceAll('"', '""')}"`;
      return { start: edit.start - head.length, end: edit.end + tail.length, text: cell };
    });
}

/**
 * Which of the places to try together: the likeliest of every edit, then of ever fewer edits, and
 * at last each place alone. A search-and-replace so takes a few renders, and not one for each word.
 */
export function* combinations(choices: readonly (readonly Edit[])[]): Generator<Edit[]> {
  const likeliest: Edit[] = [];
  for (const [first] of choices)
    if (first && first.start > (likeliest.at(-1)?.end ?? -1)) likeliest.push(first);
  for (let size = likeliest.length; size > FEW_EDITS; size = Math.ceil(size / 2)) {
    for (let start = 0; start < likeliest.length; start += size)
      yield likeliest.slice(start, start + size);
  }
  for (const edit of choices.flat()) yield [edit];
}

/** How many characters two texts have in common after two offsets, or before them. */
function sharedLength(a: string, inA: number, b: string, inB: number, step: 1 | -1): number {
  const at = (text: string, offset: number, count: number): string | undefined =>
    text[step > 0 ? offset + count : offset - count - 1];
  let count = 0;
  while (
    count < CONTEXT &&
    at(a, inA, count) !== undefined &&
    at(a, inA, count) === at(b, inB, count)
  )
    count++;
  return count;
}
