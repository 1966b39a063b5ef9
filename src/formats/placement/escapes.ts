// Text must not end the comment or the string that holds it.
import { Problem } from "../../core/diagnostic.js";
import { dedent } from "../../text/lines.js";
import { slice } from "../../text/source.js";
import { findCode } from "../markdown/code.js";
import { isRaw } from "./enclosures.js";
import type { InEnclosure, Placement } from "./placement.js";

/** Escapes that Python refuses to compile. */
export const BAD_ESCAPE = String.raw`\\(?=x(?![\da-fA-F]{2})|u(?![\da-fA-F]{4})|U(?![\da-fA-F]{8})|N(?!\{))`;

/** Whether a backslash in the text would be read as an escape, and not shown. */
export function readsEscapes(placement: Placement): boolean {
  return placement.kind === "long-string" && !isRaw(placement, placement.language);
}

/** The body with its closers escaped. Throws where readers would then see other text. */
export function escapeClosers(body: string, enclosure: InEnclosure): string {
  return enclosure.kind === "long-string" ? inString(body, enclosure) : inComment(body, enclosure);
}

function inString(body: string, enclosure: InEnclosure): string {
  const { closer, language } = enclosure;
  if (isRaw(enclosure, language)) {
    if (body.includes(closer)) throw cannotHold(closer, "string", "Use another kind of quotes");
    return body;
  }
  const signs = [closer, closer === "`" && String.raw`\$\{`, language.hasDocstrings && BAD_ESCAPE];
  const token = new RegExp(String.raw`(${signs.filter(Boolean).join("|")})|\\[^]`, "g");
  return body.replace(token, (found, sign?: string) =>
    sign === undefined ? found : found.replace(/[^{]/g, "\\$&"),
  );
}

function inComment(body: string, { kind, language, isDoc }: InEnclosure): string {
  const signs = [
    kind === "block-comment" && String.raw`(?<=\*)/`,
    kind === "block-comment" && language.commentsNest && String.raw`/(?=\*)`,
    kind === "line-comment" && String.raw`\r`,
    language.forbidden?.source,
  ].filter(Boolean);
  const sign = new RegExp(signs.join("|"), "g");
  const at = body.search(sign);
  if (at < 0) return body;

  if (isDoc && language.rendersDocs && !codeIn(body).some((code) => code.search(sign) >= 0)) {
    return body.replace(sign, (character) => `&#${character.charCodeAt(0)};`);
  }
  const shown = body.slice(body.startsWith("*/", at - 1) ? at - 1 : at).slice(0, 2);
  const other = kind === "block-comment" ? "Put the tags in line comments" : "Move the tags";
  throw cannotHold(shown, "comment", other);
}

/** In code, an entity is shown as it is typed. */
function codeIn(body: string): string[] {
  const text = dedent(body.replace(/^[ \t]*(?:\* ?|\/\/[/!] ?)/gm, ""));
  const examples = text.match(/\{@(?:code|literal)\s[^}]*|^@example\b(?:.|\n(?!@))*/gm) ?? [];
  return [...findCode(text).map((span) => slice(text, span)), ...examples];
}

function cannotHold(sign: string, enclosure: string, remedy: string): Problem {
  return new Problem({
    code: "ends-comment",
    message: `the new text holds ${sign}, which would break the ${enclosure} round it, and an escape would show`,
    remedy: `${remedy}, or reword the text at its source.`,
  });
}
