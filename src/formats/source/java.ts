import type { SyntaxNode } from "@lezer/common";
import { parser } from "@lezer/java";
import { slice, type Span } from "../../text/source.js";
import { fromJavadoc } from "./docs/javadoc.js";
import {
  commentsAbove,
  commentText,
  type Declaration,
  type Language,
  type Outline,
} from "./language.js";
import { childrenNamed, readSyntax, withoutBodies } from "./lezer.js";

const MEMBER = /^(?!Package|Import)\w+(?:Declaration|Declarations|Constant)$/;

/** Words that are reserved only in a module's declaration, and that the grammar takes for keywords. */
const MODULE_WORDS = /\b(?:module|open|opens|requires|exports|uses|provides|transitive|to|with)\b/g;
const INNER_TYPE_ARGUMENTS = /(?<=<[\w\s.,?&[\]]{1,200})<[\w\s.,?&[\]]*>/g;

function simplified(text: string): string {
  const opensBody = (head: string): boolean =>
    /(?:\)\s*(?:throws [\w\s.,]+)?|->\s*|\bstatic\s*)$/.test(head) &&
    !/\brecord\s+\w+\s*[<(]/.test(head);
  let result = withoutBodies(text, opensBody).replace(MODULE_WORDS, (word) => word.toUpperCase());
  // The grammar may read the `>>` of nested types as a shift.
  for (let last = ""; last !== result;)
    [last, result] = [
      result,
      result.replace(INNER_TYPE_ARGUMENTS, ({ length }) => " ".repeat(length)),
    ];
  return result;
}

function outline(text: string): Outline {
  const { top, comments, faults, textOf, spanOf } = readSyntax(parser, text, simplified(text));
  const docsOf = (node: SyntaxNode | null): Span[] =>
    (node ? commentsAbove(text, comments, node.from) : [])
      .filter((span) => /^\/\*\*[^/]/.test(slice(text, span)))
      .slice(-1);
  const declarations: Declaration[] = [];
  const visit = (scope: SyntaxNode | undefined, outer: string): void => {
    for (const node of childrenNamed(scope, MEMBER)) {
      if (node.name === "EnumBodyDeclarations") visit(node, outer);
      const variables = node.getChildren("VariableDeclarator");
      for (const named of variables.length > 0 ? variables : [node]) {
        const own = textOf(childrenNamed(named, /^(?:Definition|Identifier)$/)[0]);
        if (own === "") continue;
        declarations.push({ name: outer + own, ...spanOf(node), docs: docsOf(node) });
        visit(childrenNamed(node, /(?<!Constructor)Body$/)[0], `${outer}${own}.`);
      }
    }
  };
  visit(top, "");
  // A file is documented as its package, if it declares nothing, and else as its class.
  const docs = declarations[0]?.docs ?? docsOf(top.getChild("PackageDeclaration"));
  return { declarations, docs, faults };
}

/** The compiler decodes `\u` before it looks for comments. */
const BAD_ESCAPE = /(?<!\\)(?:\\\\)*\\u+(?![u]|[\da-fA-F]{4})/g;

export const JAVA: Language = {
  outline,
  countErrors: (text) =>
    readSyntax(parser, text).faults.length + (text.match(BAD_ESCAPE)?.length ?? 0),
  markdownOf: (comments, setting) =>
    comments.map((one) => fromJavadoc(commentText(one), setting)).join("\n\n"),
};
