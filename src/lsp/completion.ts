import { CompletionItemKind, type CompletionItem, type Position } from "vscode-languageserver";
import { BUILT_IN_NAMES } from "../dialects/mdt/built-in-names.js";
import { TRANSFORMER_NAMES } from "../dialects/mdt/transformers.js";
import type { View } from "./analysis.js";
import { completeReference } from "./complete-reference.js";
import { toOffset } from "./positions.js";

const LONGEST_TAG = 2000;

/** The names that may come next in a native tag that is being typed. */
export async function complete(view: View, position: Position): Promise<CompletionItem[]> {
  const { docs } = view.workTree;
  const { source } = view.document;
  const offset = toOffset(source, position);
  const before = source.text.slice(Math.max(0, offset - LONGEST_TAG), offset);
  const opener = Math.max(before.lastIndexOf("<!--"), before.lastIndexOf("{/*"));
  const typed = opener < 0 ? "" : before.slice(opener).replace(/^(?:<!--|\{\/\*)\s*/, "");
  const items = (
    names: Iterable<string>,
    kind: CompletionItemKind,
    detail: string,
  ): CompletionItem[] => Array.from(names, (label) => ({ label, kind, detail }));

  if (/^(?:\{\s*[=/]|=\s*\{)\s*[\w-]*$/.test(typed)) {
    const project = docs.projectOf(source.path);
    const providers = await docs.catalogue(project);
    const generators = new Set([
      ...Object.keys(project.config.generators ?? {}),
      ...BUILT_IN_NAMES,
    ]);
    return [
      ...items(providers.keys(), CompletionItemKind.Reference, "provider"),
      ...items(
        [...generators].filter((name) => !providers.has(name)),
        CompletionItemKind.Function,
        "generator",
      ),
    ];
  }
  const [, provider, reference] =
    /^\{\s*=\s*(code|doc|file|table|tree)\s*:\s*["']([^"'\n]*)$/.exec(typed) ?? [];
  if (provider && reference !== undefined)
    return completeReference(view, provider, reference, offset);
  const unquoted = typed.replace(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/g, "");
  const afterPipe = /^(?:\{\s*[=~@]|[=@]\s*\{)[^}"']*\|\s*\w*$/.test(unquoted);
  return afterPipe ? items(TRANSFORMER_NAMES, CompletionItemKind.Function, "transformer") : [];
}
