import { CompletionItemKind, type CompletionItem, type Position } from "vscode-languageserver";
import { BUILT_IN_NAMES, isBuiltIn, signatureOf } from "../dialects/mdt/built-in-names.js";
import { TRANSFORMER_NAMES } from "../dialects/mdt/transformers.js";
import { blockCompleter, type BlockFor } from "./complete-block.js";
import { completeReference } from "./complete-reference.js";
import type { View } from "./view.js";

const LONGEST_TAG = 2000;

/** What may come next in a native tag that is being typed. */
export async function complete(view: View, position: Position): Promise<CompletionItem[]> {
  const { source, project } = view.document;
  if (!project.claims(source.path)) return [];
  const offset = view.positions.offsetOf(position);
  const before = source.text.slice(Math.max(0, offset - LONGEST_TAG), offset);
  const opener = Math.max(before.lastIndexOf("<!--"), before.lastIndexOf("{/*"));
  const tag = opener < 0 ? "" : before.slice(opener);
  const typed = tag.replace(/^(?:<!--|\{\/\*)\s*/, "");

  const [, sign, name] = /^(?:\{\s*([=/])|=\s*\{)\s*([\w-]*)$/.exec(typed) ?? [];
  if (name !== undefined) {
    const span = { start: offset - tag.length, end: offset };
    return names(view, sign === "/" ? undefined : blockCompleter(view, span, offset - name.length));
  }
  const [, provider, reference] =
    /^\{\s*=\s*(code|doc|file|table|tree)\s*:\s*["']([^"'\n]*)$/.exec(typed) ?? [];
  if (provider && reference !== undefined)
    return completeReference(view, provider, reference, offset);
  const unquoted = typed.replace(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/g, "");
  if (!/^(?:\{\s*[=~@]|[=@]\s*\{)[^}"']*\|\s*\w*$/.test(unquoted)) return [];
  const kind = CompletionItemKind.Function;
  return Array.from(TRANSFORMER_NAMES, (label) => ({ label, kind, detail: "transformer" }));
}

async function names(view: View, blockFor: BlockFor | undefined): Promise<CompletionItem[]> {
  const { docs } = view.workTree;
  const project = docs.projectOf(view.path);
  const providers = await docs.catalogue(project);
  const own = Object.keys(project.config.generators ?? {});
  const generators = [...new Set([...own, ...BUILT_IN_NAMES])].filter((one) => !providers.has(one));
  const fewestArguments = (name: string): number =>
    isBuiltIn(name) && !own.includes(name) ? signatureOf(name).arity[0] : 0;
  return [
    ...Array.from(providers, ([label, [first]]) => ({
      label,
      kind: CompletionItemKind.Reference,
      detail: "provider",
      ...blockFor?.(label, first?.provider.parameters.length ?? 0),
    })),
    ...generators.map((label) => ({
      label,
      kind: CompletionItemKind.Function,
      detail: "generator",
      ...blockFor?.(label, fewestArguments(label)),
    })),
  ];
}
