// What the languages that are parsed with Lezer's grammars share.
import type { Parser, SyntaxNode } from "@lezer/common";
import type { Span } from "../../text/source.js";

export interface Syntax {
  readonly top: SyntaxNode;
  readonly comments: readonly Span[];
  readonly faults: readonly number[];
  readonly textOf: (node: SyntaxNode | null | undefined) => string;
  /** Less the line ends that some grammars count to a node. */
  readonly spanOf: (node: SyntaxNode) => Span;
}

export function readSyntax(parser: Parser, text: string): Syntax {
  const tree = parser.parse(text);
  const spanOf = ({ from, to }: { from: number; to: number }): Span => {
    let end = to;
    while (end > from && /\s/.test(text.charAt(end - 1))) end--;
    return { start: from, end };
  };
  const [comments, faults]: [Span[], number[]] = [[], []];
  tree.iterate({
    enter(node) {
      if (node.type.isError) faults.push(node.from);
      if (!node.name.endsWith("Comment")) return true;
      comments.push(spanOf(node));
      return false;
    },
  });
  return {
    top: tree.topNode,
    comments,
    faults,
    spanOf,
    textOf: (node) => (node ? text.slice(node.from, node.to) : ""),
  };
}

export function childrenOf(node: SyntaxNode | null | undefined): SyntaxNode[] {
  const children = [];
  for (let child = node?.firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}

export function childrenNamed(node: SyntaxNode | null | undefined, name: RegExp): SyntaxNode[] {
  return childrenOf(node).filter((child) => name.test(child.name));
}
