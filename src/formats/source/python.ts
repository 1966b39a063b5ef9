import type { SyntaxNode } from "@lezer/common";
import { parser } from "@lezer/python";
import { dedent, trimEdges } from "../../text/lines.js";
import type { Span } from "../../text/source.js";
import { codeSpan, fenced } from "../markdown/code.js";
import { BAD_ESCAPE } from "../placement/escapes.js";
import type { Declaration, Language, Outline } from "./language.js";
import { childrenNamed, childrenOf, readSyntax } from "./lezer.js";

/** What these hold belongs to the scope round them. */
const TRANSPARENT = /^(?:IfStatement|TryStatement|WithStatement|Body|StatementGroup)$/;

function outline(text: string): Outline {
  const { top, faults, textOf, spanOf } = readSyntax(parser, text);
  const docstring = (statement: SyntaxNode | null | undefined): Span[] => {
    const string = statement?.name === "ExpressionStatement" ? statement.firstChild : undefined;
    return string?.name === "String" && !string.nextSibling ? [spanOf(string)] : [];
  };
  const statementsIn = (body: SyntaxNode | null): SyntaxNode[] =>
    childrenNamed(body, /^(?!Comment$|:$)/);
  /** A body runs on over the comments after it. */
  const endOf = (node: SyntaxNode): number => {
    const last = statementsIn(node).at(-1);
    const isCompound = last && /Body|Statement|Definition/.test(last.name);
    return isCompound ? endOf(last) : spanOf(node).end;
  };

  const declarations: Declaration[] = [];
  const visit = (scope: SyntaxNode | null, outer: string): void => {
    for (const node of childrenOf(scope)) {
      const [definition = node] =
        node.name === "DecoratedStatement" ? childrenNamed(node, /Definition$/) : [];
      const span = { start: node.from, end: endOf(node) };
      if (TRANSPARENT.test(node.name)) visit(node, outer);
      else if (definition.name.endsWith("Definition")) {
        const name = outer + textOf(definition.getChild("VariableName"));
        const body = definition.getChild("Body");
        declarations.push({ name, ...span, docs: docstring(statementsIn(body)[0]) });
        if (definition.name === "ClassDefinition") visit(body, `${name}.`);
      } else if (node.name === "AssignStatement") {
        const valueStart = node.getChildren("AssignOp").at(-1)?.from ?? node.to;
        for (const target of node
          .getChildren("VariableName")
          .filter(({ from }) => from < valueStart))
          declarations.push({
            name: outer + textOf(target),
            ...span,
            docs: docstring(node.nextSibling),
          });
      }
    }
  };
  visit(top, "");
  return { declarations, docs: docstring(statementsIn(top)[0]), faults };
}

function stringValue(literal: string): string {
  const [, prefix = "", , inner = ""] = /^(\w*)("""|'{3}|["'])([^]*)\2$/.exec(literal) ?? [];
  const value = /r/i.test(prefix) ? inner : inner.replace(/\\([\\"'])|\\\n/g, "$1");
  const [first = "", ...rest] = value.split("\n");
  return trimEdges(`${first.trim()}\n${dedent(rest.join("\n"))}`);
}

/** A section in Google's style, with what is indented under it. */
const SECTION =
  /^(Args|Arguments|Attributes|Parameters|Raises|Returns|Yields|Examples?|Notes?):\n((?:\n*[ \t]+\S.*\n?)+)/gm;
const FIELD = /^:(\w+)(?: ([^:\n]+))?:[ \t]*(.*(?:\n[ \t]+\S.*)*)/gm;
const DOCTEST = /^([ \t]*)>>> .*(?:\n\1.*\S.*)*/gm;

function markdownOf(literal: string): string {
  const oneLine = (lines: string): string => lines.trim().replace(/\s*\n\s*/g, " ");
  let text = stringValue(literal).replace(SECTION, (_, title: string, indented: string) => {
    const entries = dedent(indented)
      .trim()
      .split(/\n+(?=\S)/);
    const named = entries.map((entry) => /^([*\w.]+)( \([^\n]*?\))?:\s([^]*)/.exec(entry));
    const isList = !/^(?:Ex|Note)/.test(title) && named.every(Boolean);
    const items = named.map(
      (one) => `- ${codeSpan(one?.[1] ?? "")}${one?.[2] ?? ""}: ${oneLine(one?.[3] ?? "")}`,
    );
    return `\n**${title}**\n\n${isList ? items.join("\n") : dedent(indented).trim()}\n`;
  });
  text = text.replace(FIELD, (_, field: string, name: string | undefined, about: string) => {
    const label = field === "param" ? [] : [field];
    return `- ${[...label, ...(name ? [codeSpan(name)] : [])].join(" ")}: ${oneLine(about)}`;
  });
  // In Markdown, `>>>` would start a quote.
  if (!text.includes("```"))
    text = text.replace(DOCTEST, (session) => `\n${fenced(dedent(session), "pycon")}`);
  return text.replace(/\n\n\n(?=\*\*|```pycon)/g, "\n\n").trim();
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
  markdownOf: (literals) => literals.map(markdownOf).join("\n\n"),
};
