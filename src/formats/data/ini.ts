import type { Finding } from "../../core/diagnostic.js";
import { remember } from "../../text/memo.js";
import type { Source } from "../../text/source.js";
import { syntaxProblem } from "./values.js";

/**
 * Strings by section and key. The `ini` package is no use here: it cuts a value at `#`, as in a
 * URL or a colour, converts some values, and accepts any line.
 */
export function parseIni({ path, text }: Source): unknown {
  const top = new Map<string, unknown>();
  const sections = new Map<string, Map<string, unknown>>();
  let current = top;
  for (const [index, line] of text
    .split(/[\r\n]/)
    .map((raw) => raw.trim())
    .entries()) {
    if (/^(?:[;#]|$)/.test(line)) continue;
    const section = /^\[([^\]]*)\]\s*(?:[;#]|$)/.exec(line)?.[1];
    const separator = line.search(/[=:]/);
    if (section !== undefined) {
      current = remember(sections, section.trim(), () => new Map<string, unknown>());
    } else if (separator > 0) {
      const value = line.slice(separator + 1).trim();
      current.set(line.slice(0, separator).trim(), /^(["'])(.*)\1$/.exec(value)?.[2] ?? value);
    } else {
      const place = { path, line: index + 1, column: 1 };
      throw syntaxProblem("INI", "expected [section] or key = value", place);
    }
  }
  for (const [name, values] of sections) top.set(name, Object.fromEntries(values));
  return Object.fromEntries(top);
}

/** Readers of INI disagree on whether ` ; text` after a value is a comment. We keep it. */
export function commentedValues({ path, text }: Source): [value: string, doubt: Finding][] {
  return text.split("\n").flatMap((line, index): [string, Finding][] => {
    const value = /^\s*[^\s;#[][^=:]*[=:](.*)/.exec(line)?.[1]?.trim() ?? "";
    const comment = /\s(?:;|#\s).*/.exec(value.replace(/^(["']).*\1/, ""))?.[0].trim();
    if (comment === undefined) return [];
    const doubt = {
      code: "comment-in-value",
      message: `"${comment}" is part of this value, and is shown with it`,
      remedy: "If it is a comment, give it a line of its own. If not, put the value in quotes.",
      place: { path, line: index + 1, column: line.lastIndexOf(comment) + 1 },
    };
    return [[value, doubt]];
  });
}
