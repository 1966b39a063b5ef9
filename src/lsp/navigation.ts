import {
  MarkupKind,
  SymbolKind,
  type DocumentSymbol,
  type Hover,
  type Location,
  type Position,
} from "vscode-languageserver";
import type { Tagged } from "../core/block.js";
import { describePlace } from "../core/diagnostic.js";
import { extentOf } from "../core/document.js";
import { renderedText } from "../core/policy.js";
import type { BlockStatus } from "../core/renderer.js";
import { codeSpan, fenced } from "../formats/markdown/code.js";
import { trimEdges } from "../text/lines.js";
import { slice } from "../text/source.js";
import { analyse, cursorAt, type View } from "./analysis.js";
import { toLocation, toRange } from "./positions.js";

const MAX_HOVER_LENGTH = 10_000;

export async function statusAt(view: View, position: Position): Promise<BlockStatus | undefined> {
  const { block } = cursorAt(view.document, position);
  const { path } = view.document.source;
  const isAt = (status: BlockStatus): boolean =>
    status.document.source.path === path && status.block.open.start === block?.open.start;
  return block && (await analyse(view)).statuses.find(isAt);
}

export async function definition(view: View, position: Position): Promise<Location | undefined> {
  const trace = (await statusAt(view, position))?.trace;
  const place = trace?.origin ?? trace?.code[0]?.place;
  return place && toLocation(view.uriOf(place.path), place);
}

export async function hover(view: View, position: Position): Promise<Hover | undefined> {
  const { source } = view.document;
  const { provider } = cursorAt(view.document, position);
  const status = await statusAt(view, position);
  const rendered = renderedText(status);
  const tagged = status?.block ?? provider;
  const text = status ? rendered : provider && slice(source.text, provider.body);
  if (!tagged || text === undefined) return undefined;
  const origin = status?.trace.origin;
  const title = codeSpan(tagged.name) + (origin ? ` from ${codeSpan(describePlace(origin))}` : "");
  const value = `${title}\n\n${fenced(trimEdges(text).slice(0, MAX_HOVER_LENGTH), "markdown")}`;
  return { contents: { kind: MarkupKind.Markdown, value }, range: toRange(source, tagged.open) };
}

export async function symbols(view: View): Promise<DocumentSymbol[]> {
  const { source, blocks: all, providers } = view.document;
  // A plan leaves out what only looks like a block.
  const plan = all.some(({ comments }) => comments?.length === 0) ? await analyse(view) : undefined;
  const own = plan?.statuses.filter(({ document }) => document.source.path === source.path);
  const blocks = own?.map(({ block }) => block) ?? all;
  const toSymbol = (tagged: Tagged, kind: SymbolKind, detail: string): DocumentSymbol => ({
    name: tagged.name,
    kind,
    detail,
    range: toRange(source, extentOf(tagged)),
    selectionRange: toRange(source, tagged.open),
  });
  return [
    ...providers.map((provider) => toSymbol(provider, SymbolKind.Function, "provider")),
    ...blocks.map((block) => toSymbol(block, SymbolKind.Variable, `${block.dialect} block`)),
  ].sort((a, b) => a.range.start.line - b.range.start.line);
}
