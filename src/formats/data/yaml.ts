import { isCollection, isScalar, parseDocument, visit } from "yaml";
import { messageOf } from "../../core/diagnostic.js";
import { placeAt, type Source } from "../../text/source.js";
import { asTyped, syntaxProblem } from "./values.js";

export function parseYaml(source: Source): unknown {
  const problemAt = (offset: number, cause: string): Error =>
    syntaxProblem("YAML", cause, placeAt(source, offset));
  const document = parseDocument(source.text, {
    // Even under a `%YAML 1.1` directive, a date is text.
    schema: "core",
    merge: true,
    prettyErrors: false,
    logLevel: "error",
    // The library's own test for repeated keys takes quadratic time.
    uniqueKeys: false,
  });
  const [error] = document.errors;
  if (error) throw problemAt(error.pos[0], error.message);

  visit(document, {
    Map(_key, map) {
      const seen = new Set<unknown>();
      for (const key of map.items.map((pair) => pair.key).filter(isScalar)) {
        if (seen.has(key.source)) throw problemAt(key.range?.[0] ?? 0, "this key is repeated");
        seen.add(key.source);
      }
    },
    Alias(_key, alias, ancestors) {
      if (
        ancestors.some(
          (node) =>
            isCollection(node) && node.anchor === alias.source && alias.resolve(document) === node,
        )
      )
        throw problemAt(
          alias.range?.[0] ?? 0,
          `the alias *${alias.source} stands inside its own anchor`,
        );
    },
    Scalar(_key, scalar) {
      if (typeof scalar.value === "number")
        scalar.value = asTyped(scalar.value, scalar.source ?? "");
      else if (scalar.value instanceof Date) scalar.value = scalar.source;
    },
  });
  try {
    return document.toJS();
  } catch (aliasError) {
    throw problemAt(0, messageOf(aliasError));
  }
}
