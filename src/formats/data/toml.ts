import { getStaticTOMLValue, ParseError, parseTOML, traverseNodes } from "toml-eslint-parser";
import { placeAt, type Source } from "../../text/source.js";
import { asTyped, syntaxProblem } from "./values.js";

/** This parser keeps the place of each value, which gives back how it was typed. */
export function parseToml(source: Source): unknown {
  try {
    const program = parseTOML(source.text, { tomlVersion: "1.1" });
    traverseNodes(program, {
      enterNode(node) {
        if (node.type !== "TOMLValue" || node.kind === "string" || node.kind === "boolean") return;
        const typed = source.text.slice(...node.range);
        Object.assign(node, {
          value: typeof node.value === "number" ? asTyped(node.value, typed) : typed,
        });
      },
      leaveNode: () => undefined,
    });
    return getStaticTOMLValue(program);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    throw syntaxProblem("TOML", error.message, placeAt(source, error.index));
  }
}
