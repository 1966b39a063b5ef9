import type { SyntaxNode } from "@lezer/common";
import { parser } from "@lezer/go";
import { isBlank, lineBefore } from "../../text/lines.js";
import { slice, type Span } from "../../text/source.js";
import { fromGoDoc } from "./docs/godoc.js";
import {
  commentsAbove,
  commentText,
  type Declaration,
  type Language,
  type Outline,
} from "./language.js";
import { childrenNamed, childrenOf, readSyntax, withoutBodies } from "./lezer.js";

/** A blank line parts a comment from what follows it. */
const NEXT_LINE = /^[ \t]*\n?[ \t]*$/;
const DIRECTIVE = /^\/\/(?:[a-z\d]+:[a-z\d]|line |extern |export )/;

/** The head starts anew after an `interface{}` in the signature. */
const opensBody = (head: string): boolean =>
  /(?:^|\n)func\b|^[^\n]*\)[^\n=]*$/.test(head) && !/\b(?:struct|interface)\s*$/.test(head);

function outline(text: string): Outline {
  const { top, comments, faults, textOf, spanOf } = readSyntax(
    parser,
    text,
    withoutBodies(text, opensBody),
  );
  const docsOf = (node: SyntaxNode | null): Span[] =>
    (node ? commentsAbove(text, comments, node.from, NEXT_LINE) : []).filter(
      (span) => isBlank(lineBefore(text, span.start)) && !DIRECTIVE.test(slice(text, span)),
    );
  const declarations: Declaration[] = [];
  const add = (name: string, node: SyntaxNode): unknown =>
    declarations.push({ name, ...spanOf(node), docs: docsOf(node) });

  for (const node of childrenNamed(top, /Decl$/)) {
    if (node.name === "FunctionDecl") add(textOf(node.getChild("DefName")), node);
    if (node.name === "MethodDecl") {
      const receiver = /([\p{L}\d_]+)(?:\[.*\])?[\s,]*\)$/u.exec(
        textOf(node.getChild("Parameters")),
      )?.[1];
      add(`${receiver ?? ""}.${textOf(node.getChild("FieldName"))}`, node);
    }
    const group = node.getChild("SpecList");
    for (const spec of childrenNamed(group ?? node, /^(?:Type|Const|Var)Spec$/)) {
      const body = childrenNamed(spec, /^(?:Struct|Interface)Type$/)[0]?.lastChild;
      for (const name of spec.getChildren("DefName").map(textOf)) {
        add(name, group ? spec : node);
        for (const member of childrenOf(body))
          for (const field of member.getChildren("FieldName"))
            add(`${name}.${textOf(field)}`, member);
      }
    }
  }
  return { declarations, docs: docsOf(top.getChild("PackageClause")), faults };
}

export const GO: Language = {
  outline,
  markdownOf: (comments) =>
    fromGoDoc(
      comments
        .map((one) =>
          one.startsWith("//") ? commentText(one).replace(/^ /, "") : commentText(one),
        )
        .join("\n"),
    ),
  countErrors: (text) => readSyntax(parser, text).faults.length,
};
