// MiniJinja prints a missing value as nothing, and has no way to report it. So a copy of the
// template is rendered too, in which each value that gets printed is tested first.
import { slice, splice, type Edit, type Span } from "../../text/source.js";
import { codeIn, type Code } from "./jinja-names.js";
import type { Printed } from "./template.js";

export interface Probe {
  readonly text: string;
  /** What the filters below are called with an index of. */
  readonly values: readonly Printed[];
}

/** `INDEX | missing(isNull)`, and `list | with_items(INDEX)`. */
export const [MISSING_FILTER, ITEMS_FILTER] = ["docs_staged_missing", "docs_staged_items"];

const TOKEN = /"(?:\\.|[^\\"])*"|'(?:\\.|[^\\'])*'|\d[\w.]*|[A-Za-z_]\w*|[=!<>]=|\S/g;
const KEYWORDS = /^(?:and|or|not|in|is|if|else|recursive|[Tt]rue|[Ff]alse|[Nn]one)$/;
/** What stands beside a value that is tested, and not printed. */
const TESTS = /^(?:is|and|or|not|in|[=!<>]=|[<>])$/;
const FALLBACK = /\|\s*(?:default|d)\b/;

interface Token extends Span {
  readonly text: string;
}

export function probeOf(template: string): Probe {
  const values: Printed[] = [];
  const aliases = new Map<string, string>();
  const edits: Edit[] = [];
  const codes = [...codeIn(template)];

  const indexOf = (span: Span): number => {
    const written = slice(template, span).replace(/\s+/g, " ");
    const name = written.replace(/^\w+/, (first) => aliases.get(first) ?? first);
    return values.push({ name, offset: span.start }) - 1;
  };
  const test = (span: Span, value = slice(template, span)): string =>
    `((${value}) if (${value}) is defined and (${value}) is not none else ${indexOf(span)}|${MISSING_FILTER}((${value}) is none))`;

  for (const [index, code] of codes.entries()) {
    const tokens = printedIn(code, codes.slice(index + 1), aliases);
    const [first, last] = [tokens[0], tokens.at(-1)];
    if (!first || !last) continue;

    const span = { start: first.start, end: last.end };
    const inner: Edit[] = lookUpsIn(tokens, template).map((one) => ({ ...one, text: test(one) }));
    for (const [at, token] of tokens.entries()) {
      if (token.text !== "|" || tokens[at + 1]?.text !== "join") continue;
      inner.push({ ...token, text: `|${ITEMS_FILTER}(${indexOf(span)})|` });
    }
    const shifted = inner
      .sort((a, b) => a.start - b.start)
      .map(({ start, end, text }) => ({ start: start - span.start, end: end - span.start, text }));
    const tested = splice(slice(template, span), shifted);
    // A filter such as `first` may give nothing too. With `if` or `and`, that is the intent.
    const mayBeNothing = code.isStatement || tokens.some(({ text }) => /^(?:if|and)$/.test(text));
    const isTested =
      inner.length === 1 && inner[0]?.start === span.start && inner[0].end === span.end;
    edits.push({ ...span, text: mayBeNothing || isTested ? tested : test(span, tested) });
  }
  return { text: splice(template, edits), values };
}

/** The tokens of the expression in a tag that ends up in the text. */
function printedIn(code: Code, later: readonly Code[], aliases: Map<string, string>): Token[] {
  const trimmed = code.code.replace(/^[-+]|[-+]$/g, " ");
  const tokens = Array.from(trimmed.matchAll(TOKEN), ({ 0: text, index }) => {
    const start = code.offset + 2 + index;
    return { text, start, end: start + text.length };
  });
  if (!code.isStatement) return tokens;

  const words = tokens.map(({ text }) => text);
  if (words[0] === "for") return hasElse(later) ? [] : tokens.slice(words.indexOf("in") + 1);
  const [, alias, value] = /^\s*set\s+(\w+)\s*=\s*([A-Za-z_][\w.]*)\s*$/.exec(trimmed) ?? [];
  if (alias && value) aliases.set(alias, value);
  return words[0] === "set" && words.includes("~") ? tokens.slice(words.indexOf("=") + 1) : [];
}

/** Whether the loop that these tags follow has a branch for when there is nothing. */
function hasElse(later: readonly Code[]): boolean {
  let depth = 0;
  for (const { code } of later.filter(({ isStatement }) => isStatement)) {
    const keyword = /\w+/.exec(code)?.[0];
    if (keyword === "else" && depth === 0) return true;
    if (keyword === "for" || keyword === "if") depth++;
    else if ((keyword === "endfor" || keyword === "endif") && depth-- === 0) break;
  }
  return false;
}

/** Each `name.key[index]` of an expression that nothing tests or replaces. */
function lookUpsIn(tokens: readonly Token[], template: string): Span[] {
  const textAt = (at: number): string => tokens[at]?.text ?? "";
  const afterGroup = (from: number): number => {
    let at = from;
    for (let depth = 0; at < tokens.length;) {
      depth += Number("([{".includes(textAt(at))) - Number(")]}".includes(textAt(at)));
      at++;
      if (depth === 0) break;
    }
    return at;
  };
  /** To the end of the operand or the group that `from` stands in. */
  const restOf = (from: number, stops: RegExp): number => {
    let at = from;
    while (at < tokens.length && !stops.test(textAt(at))) at = afterGroup(at);
    return at;
  };
  const spanOf = (from: number, to: number): Span => ({
    start: tokens[from]?.start ?? 0,
    end: tokens[to - 1]?.end ?? 0,
  });

  const lookUps = [];
  for (let at = 0; at < tokens.length;) {
    const [word, previous] = [textAt(at), textAt(at - 1)];
    let end = at + 1;
    if (word === "if") end = restOf(end, /^(?:else|[)\]}])$/);
    else if (word === "(" && FALLBACK.test(textAt(afterGroup(at)) + textAt(afterGroup(at) + 1))) {
      end = afterGroup(at);
    } else if (/^[A-Za-z_]/.test(word) && !KEYWORDS.test(word)) {
      while (/^[.[]$/.test(textAt(end))) end = textAt(end) === "." ? end + 2 : afterGroup(end);
      const isCall = textAt(end) === "(";
      const filtered = restOf(end, /^(?:[-+*/~,:)\]}<>]|[=!<>]=|and|or|not|in|is|if|else)$/);
      const isTested =
        TESTS.test(textAt(filtered)) ||
        (TESTS.test(previous) && !/^(?:or|and)$/.test(previous)) ||
        FALLBACK.test(slice(template, spanOf(at, filtered)));
      // A macro may test its arguments, and `default` has no need of its own as long as it has a value.
      if (isCall && (previous !== "|" || FALLBACK.test(previous + word))) end = afterGroup(end);
      else if (!isCall && !isTested && !/^[.|]$/.test(previous) && textAt(end) !== "=") {
        lookUps.push(spanOf(at, end));
      }
    }
    at = end;
  }
  return lookUps;
}
