// Reading one comment as a tag.
import { withoutExtraDashes } from "../../formats/markdown/comments.js";
import type { Profile } from "./profiles.js";

/** One pair of tag words, and the version that blocks written with them follow. */
export interface Vocabulary {
  readonly profile: Profile;
  /** A body in the form of this one is in sync too, since we may have written it so. */
  readonly roughProfile: Profile;
  readonly grammar: Profile["generation"];
  readonly open: string;
  readonly close: string;
  /** Set where a tag has no word, only a name that this matches: `one a=1` and `/one`. */
  readonly names?: RegExp;
  /** Whether an opening tag with no closing one is a block too. */
  readonly allowsBare?: boolean;
}

export interface Opener {
  readonly kind: "open";
  readonly name: string;
  /** `a=1&b=2` is a query; `a=1 b=2` is a list of attributes. */
  readonly notation: "query" | "attributes";
  readonly optionText: string;
}

export type Tag =
  | Opener
  | { readonly kind: "close"; readonly name?: string }
  /** It has an opening word, but the grammar does not take the rest. */
  | { readonly kind: "malformed" };

const MALFORMED: Tag = { kind: "malformed" };
const CLOSE: Tag = { kind: "close" };
const NO_ENTRY_SIGN = /^\s*\u26D4\uFE0F/;
const HEAD = /^([([{]?)\s*([\w$][\w$-]{0,200})/;
const CLOSING_BRACKETS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

/** `inner` is the text of a comment, less its opener and closer. */
export function readTag(inner: string, vocabulary: Vocabulary): Tag | undefined {
  if (vocabulary.grammar === "classic") return readClassicTag(inner, vocabulary);
  const text = withoutExtraDashes(inner).replace(NO_ENTRY_SIGN, "").trim();
  if (vocabulary.names) return readNamedTag(text, vocabulary.names);
  if (afterWord(text, vocabulary.close) !== undefined) return CLOSE;
  const call = afterWord(text, vocabulary.open);
  return call === undefined ? undefined : (readCall(call) ?? MALFORMED);
}

function readClassicTag(inner: string, { open, close }: Vocabulary): Tag | undefined {
  const word = inner.indexOf(open);
  if (word < 0) return inner.includes(close) ? CLOSE : undefined;
  const start = inner.indexOf("(", word + open.length);
  const call = start < 0 ? "" : inner.slice(start + 1, matchingParenthesis(inner, start));
  const [name = "", ...options] = call.split(":");
  if (name.trim() === "") return MALFORMED;
  return { kind: "open", name: name.trim(), notation: "query", optionText: options.join(":") };
}

/** Prose after a tag may have parentheses of its own, and a value may have an unclosed one. */
function matchingParenthesis(text: string, start: number): number {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    if (text[at] === "(") depth++;
    else if (text[at] === ")" && --depth === 0) return at;
  }
  return Math.max(start, text.lastIndexOf(")"));
}

/** What follows the word, unless it only starts a longer one: `docs-staged`, `/docs/api.md`. */
function afterWord(text: string, word: string): string | undefined {
  if (text.slice(0, word.length).toLowerCase() !== word.toLowerCase()) return undefined;
  const rest = text.slice(word.length);
  return /^(?:[\w/]|[-.]\w)/.test(rest) ? undefined : rest.trimStart();
}

function readNamedTag(text: string, names: RegExp): Tag | undefined {
  const isClosing = text.startsWith("/");
  const call = readCall(isClosing ? text.slice(1) : text);
  if (!call || !names.test(call.name)) return undefined;
  return isClosing ? { kind: "close", name: call.name } : call;
}

/** A name and its options, in any of the styles of version 3 and later. */
function readCall(text: string): Opener | undefined {
  const [head, bracket = "", name = ""] = HEAD.exec(text) ?? [];
  if (head === undefined) return undefined;
  const rest = text.slice(head.length);
  const closer = CLOSING_BRACKETS[bracket];
  const opener = (optionText: string, notation: Opener["notation"] = "attributes"): Opener => ({
    kind: "open",
    name,
    notation,
    optionText,
  });

  if (/^[:?]/.test(rest)) return opener(upTo(rest, rest.indexOf(closer ?? ")")).slice(1), "query");
  if (closer !== undefined) {
    const closesAtOnce = rest.trimStart().startsWith(closer);
    return opener(closesAtOnce ? rest.trimStart().slice(1) : upTo(rest, rest.lastIndexOf(closer)));
  }
  if (/^\s*\(/.test(rest)) return opener(upTo(rest, rest.lastIndexOf(")")).replace("(", ""));
  return /^\S/.test(rest) ? undefined : opener(rest);
}

function upTo(text: string, end: number): string {
  return end < 0 ? text : text.slice(0, end);
}
