// Paragraphs, lists and tables that are nearly the same in two documents. Texts that share most
// of their runs of words are likely to share the run with the lowest hash, so only those are compared.
import { crc32 } from "node:zlib";
import { rebaseLinks } from "../formats/markdown/links.js";
import { changedLines } from "../text/hunks.js";
import { remember } from "../text/memo.js";
import { placeAt, slice } from "../text/source.js";
import { editDistance, wordEdits } from "../text/word-edits.js";
import { textIn, type Excerpt } from "./copy.js";
import type { NearCopy } from "./once-alike.js";
import { isFree, type Page, type Piece } from "./pages.js";

const LEAST_LENGTH = 120;
const WORDS_IN_RUN = 4;
const FINGERPRINTS = 3;
/** With more forms than this, a text is a pattern that each page fills in. */
const MOST_FORMS = 3;
const MOST_CHANGE = 0.15;

export function findDriftedPassages(pages: readonly Page[]): NearCopy[] {
  const forms = new Map<string, { piece: Piece; page: Page; count: number }>();
  for (const page of pages) {
    for (const piece of page.pieces) {
      const text = textIn(piece);
      // Examples differ on purpose.
      if (text.length < LEAST_LENGTH || /^ {4}|^\s*<|```|~~~|^\[.*\]:/.test(text)) continue;
      remember(forms, text, () => ({ piece, page, count: 0 })).count++;
    }
  }
  const alike = new Map<number, string[]>();
  for (const text of forms.keys())
    for (const hash of fingerprintsOf(text)) remember(alike, hash, () => []).push(text);
  const patterns = new Set([...alike.values()].filter(({ length }) => length > MOST_FORMS).flat());

  const drifts = new Map<string, NearCopy>();
  for (const texts of alike.values()) {
    const [usual, ...others] = texts
      .flatMap((text) => (patterns.has(text) ? [] : (forms.get(text) ?? [])))
      .sort(
        (a, b) =>
          b.count - a.count || Number(isFree(a.page, a.piece)) - Number(isFree(b.page, b.piece)),
      );
    for (const { piece, page } of others) {
      if (!usual || usual.page === page || !isFree(page, piece) || !hasDrifted(usual.piece, piece))
        continue;
      const lines = changedLines(textIn(usual.piece), textIn(piece));
      drifts.set(textIn(piece), {
        copy: piece,
        other: placeAt(usual.page.source, usual.piece.start),
        lines,
        texts: [textIn(piece), textIn(usual.piece)],
      });
    }
  }
  return [...drifts.values()];
}

function fingerprintsOf(text: string): number[] {
  const words = text.split(/\s+/);
  const hashes = words
    .slice(WORDS_IN_RUN - 1)
    .map((_, at) => crc32(words.slice(at, at + WORDS_IN_RUN).join(" ")));
  return [...new Set(Uint32Array.from(hashes).sort())].slice(0, FINGERPRINTS);
}

/** A page's own name in place of another's is meant, and so is a link that starts elsewhere. */
function hasDrifted(a: Excerpt, b: Excerpt): boolean {
  const [first = "", second = ""] = [a, b].map((one) =>
    rebaseLinks(textIn(one), one.source.path, "").replace(/\s+/g, " "),
  );
  const isOwnName = (words: string, { source }: Excerpt): boolean => {
    const names = `${source.path} ${/^#.*/m.exec(source.text)?.[0] ?? ""}`.toLowerCase();
    return (words.toLowerCase().match(/\p{L}{3,}/gu) ?? []).some((word) => names.includes(word));
  };
  const edits = wordEdits(first, second);
  const isNamed = edits.some((edit) => isOwnName(slice(first, edit), a) && isOwnName(edit.text, b));
  return (
    !differInFormatAlone(first, second) &&
    !isNamed &&
    editDistance(first, second) <= MOST_CHANGE * (first.length + second.length)
  );
}

/** In wrapping, emphasis, punctuation, capitals, or the way in which a link or a note is written. */
function differInFormatAlone(a: string, b: string): boolean {
  const wordsOf = (text: string): string =>
    text
      .replace(
        /\]\([^)]*\)|\]\[[^\]]*\]|<[^<>]*>|\[!\w+\]|(?:::|!!|\/\/)[:!/] ?\w+|[^\p{L}\p{N}]/gu,
        "",
      )
      .toLowerCase();
  const [own = [], other = []] = [a, b].map((text) => text.match(/(?<=\]\()https?:[^)\s]*/g) ?? []);
  const leadElsewhere = own.length === other.length && own.join() !== other.join();
  return wordsOf(a) === wordsOf(b) && !leadElsewhere;
}
