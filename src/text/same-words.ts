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
