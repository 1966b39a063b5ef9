// What the languages that are parsed with Lezer's grammars share.
import type { Parser, SyntaxNode } from "@lezer/common";
import type { Span } from "../../text/source.js";
import { splice, type Edit } from "../../text/source.js";

export interface Syntax {
  readonly top: SyntaxNode;
  readonly comments: readonly Span[];
  readonly faults: readonly number[];
  readonly textOf: (node: SyntaxNode | null | undefined) => string;
  /** Less the line ends that some grammars count to a node. */
  readonly spanOf: (node: SyntaxNode) => Span;
}

/** `simplified` is what the parser sees. It has the offsets of the text. */
export function readSyntax(parser: Parser, text: string, simplified = text): Syntax {
  const tree = parser.parse(simplified);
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

/** The comments, strings and braces of Go and Java. */
const TOKEN =
  /\/\/.*|\/\*[^]*?\*\/|"""[^]*?"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`[^`]*`|[{};]/g;

/**
 * The text with the bodies of functions blanked, since a statement that the grammar does not know
 * may cost the declarations after it. `opensBody` is given the code between a `{` and the last brace or `;`.
 */
export function withoutBodies(text: string, opensBody: (head: string) => boolean): string {
  const edits: Edit[] = [];
  let [head, read, depth, start] = ["", 0, 0, 0];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    head += text.slice(read, index);
    read = index + token.length;
    if (token.length > 1) continue;
    if (token === "{" && depth === 0 && opensBody(head)) [depth, start] = [1, read];
    else if (token === "{" && depth > 0) depth++;
    else if (token === "}" && depth > 0 && --depth === 0)
      edits.push({ start, end: index, text: " ".repeat(index - start) });
    head = "";
  }
  return splice(text, edits);
}
