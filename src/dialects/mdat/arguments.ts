// The two grammars of the text that follows a keyword.
import { messageOf, Problem } from "../../core/diagnostic.js";
import type { Profile } from "./profiles.js";

const STARTS_LIKE_OPTIONS = /^(?:$|[({["']|[\w$]+\s*:)/;

/** Whether a comment is a sentence that happens to start with a keyword. */
export function isProse(rest: string, { legacy }: Profile): boolean {
  return !STARTS_LIKE_OPTIONS.test(rest) && (legacy || rest.includes("("));
}

/** From version 2, only what stands in parentheses is read. */
export function losesOptions(rest: string, { legacy }: Profile): boolean {
  return !legacy && rest !== "" && !rest.includes("(");
}

function inParentheses(rest: string): string {
  const [start, end] = [rest.indexOf("("), rest.lastIndexOf(")")];
  if (start < 0) return "";
  return end > start ? rest.slice(start + 1, end).trim() : rest;
}

function withBraces(rest: string): string {
  const inner = rest.startsWith("(") && rest.endsWith(")") ? inParentheses(rest) : rest;
  return inner === "" || /^[{[]/.test(inner) ? inner : `{${inner}\n}`;
}

export async function parseArgument(rest: string, { legacy }: Profile): Promise<unknown> {
  const text = legacy ? withBraces(rest) : inParentheses(rest);
  if (text === "") return {};
  const { default: json5 } = await import("json5");
  try {
    return json5.parse(text);
  } catch (error) {
    const cause = messageOf(error).replace(/^JSON5: | at \d+:\d+$/g, "");
    throw new Problem({
      code: "bad-option",
      message: `the options of this tag are not valid JSON5: ${cause}`,
      remedy: 'Write them as keyword({ name: "value" }). If this is a remark, start it with //.',
    });
  }
}
