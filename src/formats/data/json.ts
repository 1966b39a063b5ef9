import { parseTree, printParseErrorCode, type Node, type ParseError } from "jsonc-parser";
import { placeAt, type Source } from "../../text/source.js";
import { asTyped, syntaxProblem } from "./values.js";

/** Comments and trailing commas are allowed. */
export function parseJson(source: Source): unknown {
  const errors: ParseError[] = [];
  const tree = parseTree(source.text, errors, { allowTrailingComma: true });
  const [error] = errors;
  if (error) {
    const cause = printParseErrorCode(error.error).replace(/\B[A-Z]/g, " $&");
    throw syntaxProblem("JSON", cause.toLowerCase(), placeAt(source, error.offset));
  }
  return valueOf(tree, source.text);
}

function valueOf(node: Node | undefined, text: string): unknown {
  const values = (parent: Node): unknown[] =>
    (parent.children ?? []).map((child) => valueOf(child, text));
  switch (node?.type) {
    case "object":
      return Object.fromEntries(values(node) as [string, unknown][]);
    case "array":
    case "property":
      return values(node);
    case "number":
      return asTyped(node.value as number, text.slice(node.offset, node.offset + node.length));
    default:
      return node?.value;
  }
}
