// The blocks and providers of a file, as symbols and as folds.
import {
  SymbolKind,
  type DocumentSymbol,
  type FoldingRange,
  type SymbolInformation,
} from "vscode-languageserver";
import type { Block, Tagged } from "../core/block.js";
import { extentOf } from "../core/document.js";
import type { View } from "./view.js";

/** Renders only if it must, to leave out what only looks like a block. */
async function blocksIn(view: View): Promise<readonly Block[]> {
  const { blocks } = view.document;
  if (!blocks.some(({ comments }) => comments?.length === 0)) return blocks;
  return (await view.analysis()).statuses.map(({ block }) => block);
}

export async function symbols(view: View): Promise<DocumentSymbol[] | SymbolInformation[]> {
  const toSymbol = (tagged: Tagged, kind: SymbolKind, detail: string): DocumentSymbol => ({
    name: tagged.name,
    kind,
    detail,
    range: view.positions.rangeOf(extentOf(tagged)),
    selectionRange: view.positions.rangeOf(tagged.open),
  });
  const blocks = await blocksIn(view);
  const all = [
    ...view.document.providers.map((one) => toSymbol(one, SymbolKind.Function, "provider")),
    ...blocks.map((block) => toSymbol(block, SymbolKind.Variable, `${block.dialect} block`)),
  ].sort((a, b) => a.range.start.line - b.range.start.line);
  if (view.client.offers.nestedSymbols) return all;
  const uri = view.uriOf(view.path);
  return all.map(({ name, kind, range }) => ({ name, kind, location: { uri, range } }));
}

/** Undefined if there are none: an empty list would switch off an editor's folding by indentation. */
export async function folds(view: View): Promise<FoldingRange[] | undefined> {
  const all = [...view.document.providers, ...(await blocksIn(view))]
    .map((tagged) => view.positions.rangeOf(extentOf(tagged)))
    .map(({ start, end }) => ({ startLine: start.line, endLine: end.line }))
    .filter(({ startLine, endLine }) => startLine < endLine)
    .sort((a, b) => a.startLine - b.startLine);
  return all.length > 0 ? all.slice(0, view.client.offers.mostFolds) : undefined;
}
