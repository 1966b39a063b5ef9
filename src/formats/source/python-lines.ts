// Python's blocks follow from its logical lines and their indentation, whatever the statements are.
import type { Span } from "../../text/source.js";

export interface LogicalLine extends Span {
  readonly indent: number;
  /** Its text with comments blanked, and with all inside strings and brackets too. Offsets hold. */
  readonly outer: string;
}

const QUOTE = /([A-Za-z]{0,2})("""|'''|["'])/y;
const TOKEN = /#.*|\\\n|\w+|[ \t\f]+|[^]/y;

/** Where the string that starts at an offset ends. Undefined if none starts there, or it is not closed. */
function endOfString(text: string, start: number): number | undefined {
  QUOTE.lastIndex = start;
  const [opening, prefix = "", quote = ""] = QUOTE.exec(text) ?? [];
  if (opening === undefined || !/^[rbuft]*$/i.test(prefix)) return undefined;
  const hasFields = /[ft]/i.test(prefix);
  let depth = 0;
  for (let at = start + opening.length; at < text.length; at++) {
    if (depth === 0 && text.startsWith(quote, at)) return at + quote.length;
    if (depth === 0 && text[at] === "\n" && quote.length === 1) return undefined;
    if (text[at] === "\\") at += /[{}]/.test(text.charAt(at + 1)) ? 0 : 1;
    else if (!hasFields) continue;
    else if (depth === 0 && text.startsWith("{{", at)) at++;
    else if (text[at] === "{") depth++;
    else if (text[at] === "}" && depth > 0) depth--;
    // Since Python 3.12, a field may hold a string with the same quotes.
    else if (depth > 0 && /["']/.test(text.charAt(at))) at = (endOfString(text, at) ?? at + 1) - 1;
  }
  return undefined;
}

/** Those that semicolons part, unless they are the body of the line's own `if` or `def`. */
function statementsOf(line: LogicalLine): LogicalLine[] {
  if (!/;\s*\S/.test(line.outer) || /^[^;=]*:/.test(line.outer)) return [line];
  return Array.from(line.outer.matchAll(/[^;\s][^;]*/g), ({ 0: outer, index }) => {
    const [start, isLast] = [line.start + index, index + outer.length === line.outer.length];
    return {
      start,
      end: isLast ? line.end : start + outer.trimEnd().length,
      indent: line.indent,
      outer,
    };
  });
}

/** A line ends after its comment. `faults` are where a string or a bracket is not closed. */
export function logicalLines(text: string): { lines: LogicalLine[]; faults: number[] } {
  const lines: LogicalLine[] = [];
  const [faults, brackets]: [number[], number[]] = [[], []];
  let [lineStart, outer] = [0, ""];
  for (let at = 0; at <= text.length;) {
    TOKEN.lastIndex = at;
    const stringEnd = endOfString(text, at);
    const token = stringEnd ? text.slice(at, stringEnd) : (TOKEN.exec(text)?.[0] ?? "\n");
    if (/^[)\]}]$/.test(token) ? brackets.pop() === undefined : /^["']$/.test(token))
      faults.push(at);
    if (token === "\n" && (brackets.length === 0 || at === text.length)) {
      const start = lineStart + outer.search(/\S/);
      const indent = text
        .slice(lineStart, start)
        .replace(/^.*\f/, "")
        .replaceAll("\t", "        ").length;
      const end = lineStart + text.slice(lineStart, at).trimEnd().length;
      if (start >= lineStart)
        lines.push(...statementsOf({ start, end, indent, outer: outer.trim() }));
      [lineStart, outer] = [at + 1, ""];
    } else if (brackets.length > 0 || /^[#\\]/.test(token)) outer += " ".repeat(token.length);
    else outer += stringEnd ? '"'.repeat(token.length) : token;
    if (/^[([{]$/.test(token)) brackets.push(at);
    at += token.length;
  }
  return { lines, faults: [...faults, ...brackets] };
}
