// The comments and long strings of a source file, in one pass.
import type { Span } from "../../text/source.js";
import type { Language } from "./languages.js";

export interface Enclosure extends Span {
  readonly kind: "line-comment" | "block-comment" | "long-string";
  readonly opener: string;
  readonly closer: string;
}

const NEVER = "(?!)";

/** In the order of the file. An opener that nothing closes is taken for text. */
export function findEnclosures(text: string, language: Language): Enclosure[] {
  const { lineComment = NEVER, blockComment = NEVER, longString = NEVER } = language;
  const token = new RegExp(
    `(${lineComment})|(${blockComment})|(${longString})|${language.literal ?? NEVER}|[{}]`,
    "gm",
  );
  const enclosures: Enclosure[] = [];
  /** For each open brace, whether it is the `${` of a template, which its `}` resumes. */
  const braces: boolean[] = [];
  const unclosed = new Set<string>();

  for (let match; (match = token.exec(text));) {
    const [found, line, block, long] = match;
    if (found === "{") braces.push(false);
    const opener = line ?? block ?? long ?? (found === "}" && braces.pop() ? "`" : undefined);
    if (opener === undefined || unclosed.has(opener)) continue;

    const kind = line ? "line-comment" : block ? "block-comment" : "long-string";
    const closer = line ? "\n" : block ? "*/" : closerOf(opener);
    const end = endOf(text, token.lastIndex, { kind, opener, closer }, language);
    if (end < 0) {
      unclosed.add(opener);
      continue;
    }
    if (kind === "long-string" && text.endsWith("${", end)) braces.push(true);
    enclosures.push({ kind, opener, closer, start: match.index, end });
    token.lastIndex = end;
  }
  return enclosures;
}

function closerOf(opener: string): string {
  const [, hashes = "", quote = "", word] = /(#*)(["'`]+)(?:(\w*)\()?$/.exec(opener) ?? [];
  return word === undefined ? quote + hashes : `)${word}${quote}`;
}

export function isRaw({ opener }: Pick<Enclosure, "opener">, language: Language): boolean {
  return language.rawString?.test(opener) ?? false;
}

function endOf(
  text: string,
  from: number,
  enclosure: Omit<Enclosure, keyof Span>,
  language: Language,
): number {
  const { kind, closer } = enclosure;
  if (kind === "line-comment") return text.indexOf(closer, from) + 1 || text.length;

  let others = language.commentsNest ? String.raw`/\*` : NEVER;
  if (kind === "long-string") {
    const template = closer === "`" ? String.raw`|\$\{` : "";
    others = isRaw(enclosure, language) ? NEVER : String.raw`\\[^]${template}`;
  }
  const token = new RegExp(`${closer.replace(/[*)]/g, "\\$&")}|${others}`, "g");
  token.lastIndex = from;
  for (let depth = 1, match; (match = token.exec(text));) {
    if (match[0] === "/*") depth++;
    else if (!match[0].startsWith("\\") && --depth === 0) return token.lastIndex;
  }
  return -1;
}
