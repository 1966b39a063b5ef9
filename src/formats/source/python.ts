import { parser } from "@lezer/python";
import { dedent, trimEdges } from "../../text/lines.js";
import type { Span } from "../../text/source.js";
import { BAD_ESCAPE } from "../placement/escapes.js";
import { fromDocstring } from "./docs/docstring.js";
import type { Declaration, Language, Outline } from "./language.js";
import { readSyntax } from "./lezer.js";
import { logicalLines, type LogicalLine } from "./python-lines.js";

const NAME = String.raw`[\p{ID_Start}_]\p{ID_Continue}*`;
const DEFINITION = new RegExp(String.raw`^(?:(?:async\s+)?def|(class))\s+(${NAME})[^:]*:\s*`, "u");
const ASSIGNMENT = new RegExp(
  String.raw`^(?:type\s+(${NAME})|(${NAME})\s*:(?!=)|((?:[\p{ID_Continue}\s,*]+=(?!=))+))`,
  "u",
);
/** What these hold belongs to the scope round them. */
const TRANSPARENT = /^(?:if|elif|else|try|except|finally|(?:async\s+)?with)\b[^:]*:\s*/;

function outline(text: string): Outline {
  const { lines, faults } = logicalLines(text);
  /** `skipped` characters of the line come before the statement. */
  const docstring = (line: LogicalLine | undefined, skipped = 0): Span[] => {
    const string = line && /^"+(?=\s*;?$)/.exec(line.outer.slice(skipped))?.[0];
    const start = (line?.start ?? 0) + skipped;
    return string && !/^r?[bft]/i.test(text.slice(start, start + 2))
      ? [{ start, end: start + string.length }]
      : [];
  };
  const declarations: Declaration[] = [];
  const visit = (from: number, to: number, outer: string): void => {
    let firstDecorator: LogicalLine | undefined;
    for (let at = from, next; at < to; at = next) {
      const line = lines[at];
      if (!line) break;
      for (next = at + 1; next < to && (lines[next]?.indent ?? 0) > line.indent;) next++;
      const span = { start: (firstDecorator ?? line).start, end: lines[next - 1]?.end ?? line.end };
      firstDecorator = line.outer.startsWith("@") ? (firstDecorator ?? line) : undefined;
      const [head, isClass, own = ""] = DEFINITION.exec(line.outer) ?? [];
      if (head !== undefined) {
        const docs = next > at + 1 ? docstring(lines[at + 1]) : docstring(line, head.length);
        declarations.push({ name: outer + own, ...span, docs });
        if (isClass) visit(at + 1, next, `${outer}${own}.`);
      } else if (next > at + 1) {
        if (TRANSPARENT.test(line.outer)) visit(at + 1, next, outer);
      } else {
        const { length: skipped } = TRANSPARENT.exec(line.outer)?.[0] ?? "";
        const targets = ASSIGNMENT.exec(line.outer.slice(skipped))?.slice(1).join(" ") ?? "";
        const docs = next < to ? docstring(lines[next]) : [];
        for (const name of targets.match(new RegExp(NAME, "gu")) ?? [])
          declarations.push({
            name: outer + name,
            start: line.start + skipped,
            end: span.end,
            docs,
          });
      }
    }
  };
  visit(0, lines.length, "");
  return { declarations, docs: docstring(lines[0]), faults };
}

function stringValue(literal: string): string {
  const [, prefix = "", , inner = ""] = /^(\w*)("""|'{3}|["'])([^]*)\2$/.exec(literal) ?? [];
  const value = /r/i.test(prefix) ? inner : inner.replace(/\\([\\"'])|\\\n/g, "$1");
  const [first = "", ...rest] = value.split("\n");
  return trimEdges(`${first.trim()}\n${dedent(rest.join("\n"))}`);
}

/** The grammar takes any backslash in a string, and Python does not. */
function countErrors(text: string): number {
  const { top, faults, textOf } = readSyntax(parser, text);
  let count = faults.length;
  top.cursor().iterate(({ name, node }) => {
    if (!/^(?:Format)?String$/.test(name) || /^\w?[rb]/i.test(textOf(node))) return;
    count += textOf(node).replaceAll("\\\\", "").match(new RegExp(BAD_ESCAPE, "g"))?.length ?? 0;
  });
  return count;
}

export const PYTHON: Language = {
  outline,
  countErrors,
  markdownOf: (literals) => literals.map((one) => fromDocstring(stringValue(one))).join("\n\n"),
};
