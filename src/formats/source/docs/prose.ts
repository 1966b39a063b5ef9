// Text from a comment whose own tool knows no Markdown, or not all of it.
import { replaceOutsideCode } from "../../markdown/code.js";

/** Emphasis that its author meant, since people write it in any kind of comment. */
const MEANT = /(?<![^\s("])(\*\*?)[\p{L}\p{N}][^*]*?(?<=[^\s(])\1(?![^\s).,:;!?"'-])/gu;
const ADDRESS = String.raw`<?\b(?:https?|ftp)://[^\s<>]+>?`;
const HTML = /^<\/?(?:a|b|br|code|details|em|i|img|kbd|strong|sub|summary|sup)\b/;

/** One paragraph, with only that escaped which Markdown would hide or change. */
export function asProse(
  paragraph: string,
  { html = "some" }: { html?: "all" | "some" | "none" } = {},
): string {
  const bare = paragraph.replace(/(`+)[^]*?\1/g, "x").replace(MEANT, "x");
  const hasPair = /\*(?=[^\s*])[^]*?[^\s*]\*/.test(bare);
  const signs = String.raw`${ADDRESS}|${MEANT.source}|\*|\b__\w+__\b|<(?:[/?!]?[A-Za-z][^<>]*>|!\[)|^ *(?:>|[-=]+$)`;
  return replaceOutsideCode(paragraph, new RegExp(signs, "gmu"), ({ 0: found, index }) => {
    if (found === "*") return hasPair && !/^ *\* /.test(paragraph.slice(index)) ? "\\*" : found;
    if (found.startsWith("__")) return found.replaceAll("_", "\\_");
    if (/^ *[>=-]/.test(found))
      return index > 0 && html !== "some" ? found.replace(/\S/, "\\$&") : found;
    const isShown =
      html === "all" || /:\/\/|^<\S+@/.test(found) || (html === "some" && HTML.test(found));
    return found.startsWith("<") && !isShown ? `\\${found}` : found;
  });
}

/** Whether some lines read as sentences, and not as code or as a layout of columns. */
export function isProse(text: string): boolean {
  const plain = text.replace(/(`+)[^`]*\1|\bhttps?:\S+/g, "word").trim();
  const words = plain.split(/\s+/);
  const share =
    words.filter((word) => /^["'(]?\p{L}[\p{L}'-]*["').,:;?!]*$/u.test(word)).length / words.length;
  const isLaidOut =
    /\S {3,}\S|^\s*(?:#|\$ |(?:def|class|for|if|while|with|try|elif|else)\b.*:$|(?:from \S+ )?import \w)/m.test(
      plain,
    );
  return (
    !isLaidOut &&
    (share >= 0.8 ? words.length >= 3 : share >= 0.6 && /^\p{Lu}[^]*[.:?!]$/u.test(plain))
  );
}

/** `marker` starts the first line, and the others stand under its text. */
export function listItem(marker: string, text: string): string {
  return marker + text.replace(/\n(?=.)/g, `\n${" ".repeat(marker.length)}`);
}
