// Tags that are markdown-magic's in all but their words. Many tools write `WORD:START` and
// `WORD:END`, so it takes a call that only this one would make.
import { findMarkdownComments, withoutExtraDashes } from "../../formats/markdown/comments.js";
import { isMarkdown } from "../../text/paths.js";
import type { FindUnreadTags, UnreadTag } from "../dialect.js";
import { V2, V3, V4 } from "./profiles.js";
import { loadToolConfig, toSettings } from "./settings.js";
import { readTag, type Opener } from "./tags.js";

const MATCH_WORD = /(?<![\w.-])(\w[\w.-]*):START(?![\w-])/;
const FIRST_WORD = /^\W*?([\w/][\w:/.-]*)/;
const DEFAULT_WORDS = [V2, V3, V4].map(({ open }) => open.toLowerCase());
const INCLUDES = ["CODE", "FILE", "REMOTE"];

export const findUnreadTags: FindUnreadTags = async (source, known) => {
  if (!isMarkdown(source.path)) return [];
  const isListed = known.reader.toolVersion(source.path, "markdown-magic") !== undefined;
  const host = { ...known, announced: isListed || known.settings !== undefined };
  const comments = findMarkdownComments(source.text, { indented: true });
  const texts = comments.map(({ inner }) => withoutExtraDashes(inner).trim());
  const lastByWord = new Map(texts.map((text, index) => [closingWord(text), index]));

  const tags = comments.flatMap(({ start }, index): UnreadTag[] => {
    const isClosedBy = (word: string): boolean => (lastByWord.get(word) ?? 0) > index;
    const text = texts[index] ?? "";
    const settings =
      asMatchWord(text, isClosedBy, host.announced) ?? asOpenAndClose(text, isClosedBy);
    return settings ? [{ offset: start, settings }] : [];
  });
  if (tags.length === 0) return [];
  // A file with the project's own words is unread because its globs leave that file out.
  const { values } = toSettings(host, host.announced ? await loadToolConfig(host) : undefined);
  const taken = [values.open, `${String(values.matchWord)}:START`].map(String);
  const isTaken = (open: string): boolean =>
    [...DEFAULT_WORDS, ...taken].some((word) => word.toLowerCase() === open.toLowerCase());
  return tags.filter(({ settings }) => !isTaken(settings.open ?? `${settings.matchWord}:START`));
};

function closingWord(text: string): string {
  return /(?<![\w.-])\w[\w.-]*:END(?![\w-])/.exec(text)?.[0] ?? FIRST_WORD.exec(text)?.[1] ?? "";
}

/** `WORD:START (CODE:src=a.js)` or `WORD:START CODE src=a.js`, closed by `WORD:END`. */
function asMatchWord(
  text: string,
  isClosedBy: (word: string) => boolean,
  usesTool: boolean,
): UnreadTag["settings"] | undefined {
  const found = MATCH_WORD.exec(text);
  const word = found?.[1];
  if (!found || word === undefined || !isClosedBy(`${word}:END`)) return undefined;
  const rest = text.slice(found.index);
  const call = callAfter(found[0], rest);
  const inParentheses = /^\S+?:START\s*\([\w$]+[:)]/.test(rest);
  return call && isCallOfTool(call, inParentheses, usesTool) ? { matchWord: word } : undefined;
}

/** What follows the word may as well be prose: `(generated)`, `install steps`, `TOC goes here`. */
function isCallOfTool(call: Opener, inParentheses: boolean, usesTool: boolean): boolean {
  const isBuiltIn = V4.builtIns.some((name) => name === call.name);
  if (/^\W*\w+\s*=/.test(call.optionText)) {
    return isBuiltIn || usesTool || (inParentheses && call.notation === "query");
  }
  if (isBuiltIn) return /[A-Z]/.test(call.name) && (inParentheses || call.optionText === "");
  return usesTool && inParentheses && call.notation !== "query";
}

/** With no `:START` to go by, only an include with its source is sure to be the tool's. */
function asOpenAndClose(
  text: string,
  isClosedBy: (word: string) => boolean,
): UnreadTag["settings"] | undefined {
  const open = FIRST_WORD.exec(text)?.[1];
  const call = open === undefined ? undefined : callAfter(open, text);
  if (open === undefined || !call || !INCLUDES.includes(call.name)) return undefined;
  if (!/(?:^|[\s&])(?:src|url)\s*=/.test(call.optionText)) return undefined;
  const stem = open.replace(/(?:START|BEGIN|OPEN)$/i, "");
  const endings = ["END", "FINISH", "STOP", "CLOSE"].flatMap((one) => [one, one.toLowerCase()]);
  const close = [`/${open}`, `end-${open}`, ...endings.map((one) => stem + one)].find(isClosedBy);
  return close === undefined ? undefined : { open, close };
}

function callAfter(open: string, text: string): Opener | undefined {
  const tag = readTag(text, {
    profile: V4,
    roughProfile: V4,
    grammar: "modern",
    open,
    close: V4.close,
  });
  return tag?.kind === "open" ? tag : undefined;
}
