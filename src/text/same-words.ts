/** Rules, fences, underlines, the line under a table's header, and the marks that start a line. */
const LINE_MARKS = /^[-=~|:*_+> \t]*$|^[ \t>]*(?:[-+*]|\d+[.)]|~{3,})(?=\s|\w*$)/gm;
/** Formatters change quotes, commas and brackets, but no operator. */
const WORD = /[\p{L}\p{N}]+|[-+<>!&%^?=~]/gu;

/** Whether two texts differ only as a formatter would make them. */
export function haveSameWords(a: string, b: string): boolean {
  const wordsOf = (text: string): string =>
    text.replace(LINE_MARKS, "").match(WORD)?.join(" ") ?? "";
  return wordsOf(a) === wordsOf(b);
}

/** Formatters renumber lists, and add or drop zeros. */
const NOT_COUNTED = /^[ \t>]*\d+[.)]|[^\p{L}1-9]/gmu;

/** A looser test than `haveSameWords`, which even a formatter that sorts imports passes. */
export function haveSameLetters(a: string, b: string): boolean {
  const [first, second] = [a, b].map((text) => text.replace(NOT_COUNTED, "").toLowerCase());
  const sorted = (text = ""): string => Array.from(text).sort().join("");
  return first?.length === second?.length && (first === second || sorted(first) === sorted(second));
}
