// Paths, and the parts of files, in the tags of the built-in providers.
import { CompletionItemKind, type CompletionItem } from "vscode-languageserver";
import { readSource, resolvePath } from "../core/files.js";
import { pathsBelow } from "../core/snapshot.js";
import { outlineOf } from "../formats/markdown/outline.js";
import { parseSource } from "../formats/source/outline.js";
import { regionsOf } from "../generators/regions.js";
import { tablesOf } from "../generators/table.js";
import { below, folderOf, isMarkdown } from "../text/paths.js";
import type { Source } from "../text/source.js";
import type { View } from "./view.js";

/** `reference` is what has been typed of the first argument, up to `offset`. */
export async function completeReference(
  view: View,
  provider: string,
  reference: string,
  offset: number,
): Promise<CompletionItem[]> {
  const { source, project } = view.document;
  const { snapshot } = view.workTree.docs;
  const hash = reference.indexOf("#");
  const typed = reference.slice(hash < 0 ? reference.lastIndexOf("/") + 1 : hash + 1);
  const range = view.positions.rangeOf({ start: offset - typed.length, end: offset });
  const item = (label: string, kind: CompletionItemKind): CompletionItem => ({
    label,
    kind,
    textEdit: { range, newText: label },
  });
  let path: string;
  try {
    path =
      hash === 0
        ? source.path
        : resolvePath(
            reference.slice(0, hash < 0 ? reference.length - typed.length : hash),
            folderOf(source.path),
            project.folder,
          );
  } catch {
    return [];
  }
  if (hash >= 0) {
    const file = await readSource(snapshot, path);
    const names = new Set(file ? await partsFor(provider, file) : []);
    return Array.from(names, (name) => item(name, CompletionItemKind.Reference));
  }
  const entries = new Set(
    pathsBelow(snapshot.list(), path).map((inside) => below(path, inside).replace(/\/.*/, "/")),
  );
  const { File, Folder } = CompletionItemKind;
  const folderKind = view.client.offers.folderItems ? Folder : File;
  return [...entries]
    .filter((name) => provider !== "tree" || name.endsWith("/"))
    .map((name) => item(name, name.endsWith("/") ? folderKind : File));
}

async function partsFor(provider: string, file: Source): Promise<string[]> {
  if (provider === "table") return [...(await tablesOf(file)).keys()];
  const regions = [...regionsOf(file.text).keys()];
  if (provider === "file")
    return [
      ...(isMarkdown(file.path) ? outlineOf(file.text).map(({ slug }) => slug) : []),
      ...regions,
    ];
  const declarations = (await parseSource(file))?.declarations ?? [];
  if (provider === "doc")
    return declarations.filter(({ docs }) => docs.length > 0).map(({ name }) => name);
  return [...regions, ...declarations.map(({ name }) => name)];
}
