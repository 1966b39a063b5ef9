import type { Document, Entry, InvalidKdlError, Node } from "@bgotink/kdl";
import { parseCompat } from "@bgotink/kdl/v1-compat";
import type { Source } from "../../text/source.js";
import { asTyped, syntaxProblem } from "./values.js";

/** Reads KDL 1 and 2. */
export function parseKdl({ path, text }: Source): unknown {
  try {
    return tableOf(parseCompat(text));
  } catch (error) {
    if (!(error instanceof AggregateError)) throw error;
    const [first] = (error.errors[0] as InvalidKdlError).flat();
    const { line = 1, column = 1 } = first?.start ?? {};
    throw syntaxProblem("KDL", first?.message ?? error.message, { path, line, column });
  }
}

function tableOf(document: Document): unknown {
  return Object.fromEntries(document.nodes.map((node) => [node.getName(), nodeValue(node)]));
}

function nodeValue({ children, entries }: Node): unknown {
  if (children) return tableOf(children);
  const [first] = entries;
  if (!first) return null;
  if (entries.every((entry) => entry.isProperty())) {
    return Object.fromEntries(entries.map((entry) => [entry.getName() ?? "", entryValue(entry)]));
  }
  return entries.length === 1 ? entryValue(first) : entries.map(entryValue);
}

function entryValue(entry: Entry): unknown {
  const value = entry.getValue();
  if (typeof value !== "number") return value;
  return asTyped(value, entry.value.representation ?? String(value));
}
