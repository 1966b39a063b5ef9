// The markup of reStructuredText inside a paragraph.
import { codeSpan } from "../../markdown/code.js";
import { link } from "../../markdown/writing.js";
import { asProse } from "./prose.js";

/** The addresses of `.. _name: address`, by name. */
export type Targets = ReadonlyMap<string, string>;

export const TARGET = /^[ \t]*\.\. _`?([^:`\n]+)`?:\s+(https?:\S+)[ \t]*$/gm;
const INLINE =
  /``[^]+?``|(?::((?:[\w.+-]+:)*[\w-]+):)?`([^`]+)`(__?(?!\w))?|\b([A-Za-z][\w-]*)_\b|(\[\w+\])_\b/g;
/** The roles whose text is words, and no name of code. */
const OF_WORDS = /^(?:ref|doc|term|abbr|dfn|emphasis|guilabel|menuselection|sub|sup)$/;

export const targetName = (text: string): string => text.replace(/\s+/g, " ").toLowerCase();

export function inlines(paragraph: string, targets: Targets): string {
  // In old docstrings, a name is quoted as in `name'.
  const converted = paragraph
    .replace(/(?<![^\s(])`([\w.]+)'(?![\w`])/g, "`$1`")
    .replace(INLINE, (found, ...groups: (string | undefined)[]) => {
      const [role, inner = "", isReference, word, note] = groups;
      if (note !== undefined) return note;
      const [, label, target = word ?? inner] = /^([^]*?)\s*<([^<>]+)>$/.exec(inner) ?? [];
      const address = /^(?:https?|mailto):/.test(target)
        ? target.replace(/\s/g, "")
        : targets.get(targetName(target));
      const text = (label === "" ? undefined : label) ?? target;
      if (word !== undefined) return address ? link(word, address) : found;
      if (isReference) return address ? link(text, address) : text;
      if (role === undefined) return found;
      if (/^(?:pep|rfc)$/i.test(role) && !label) return `${role.toUpperCase()} ${text}`;
      if (OF_WORDS.test(role) && (label || role !== "ref")) return text;
      // Sphinx shows only the last part of a name that starts with a tilde.
      return codeSpan(
        role === "math"
          ? inner.replace(/\s+/g, " ")
          : text.replace(/^~(?:.*\.)?|^[!.](?=\w)/, "").replace(/\s+/g, " "),
      );
    });
  return asProse(converted);
}
