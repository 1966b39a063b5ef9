import { MarkupKind, type Hover, type Location, type Position } from "vscode-languageserver";
import { describePlace } from "../core/diagnostic.js";
import { renderedText, type Rendering } from "../core/policy.js";
import type { BlockStatus } from "../core/renderer.js";
import { codeSpan, fenced } from "../formats/markdown/code.js";
import { trimEdges } from "../text/lines.js";
import { slice, type Place } from "../text/source.js";
import type { View } from "./view.js";

const MAX_HOVER_LENGTH = 10_000;

/** Where a block's text is written, or else the code that makes it. */
export function originOf({ trace }: Rendering): Place | undefined {
  return trace.origin ?? trace.code[0]?.place;
}

export async function statusAt(view: View, position: Position): Promise<BlockStatus | undefined> {
  const { block } = view.cursorAt(position);
  return block && (await view.analysis()).statuses.find((status) => status.block === block);
}

export async function definition(view: View, position: Position): Promise<Location | undefined> {
  const status = await statusAt(view, position);
  const place = status && originOf(status);
  if (!place) return undefined;
  const { uri, range } = await view.destinationAt(place);
  return { uri, range };
}

export async function hover(view: View, position: Position): Promise<Hover | undefined> {
  const { source } = view.document;
  const { provider } = view.cursorAt(position);
  const status = await statusAt(view, position);
  const tagged = status?.block ?? provider;
  const whole = status ? renderedText(status) : provider && slice(source.text, provider.body);
  if (!tagged || whole === undefined) return undefined;

  const { markdownHover } = view.client.offers;
  const name = markdownHover ? codeSpan : String;
  const origin = status?.trace.origin;
  const title = name(tagged.name) + (origin ? ` from ${name(describePlace(origin))}` : "");
  const text = trimEdges(whole).slice(0, MAX_HOVER_LENGTH);
  const contents = markdownHover
    ? { kind: MarkupKind.Markdown, value: `${title}\n\n${fenced(text, "markdown")}` }
    : { kind: MarkupKind.PlainText, value: `${title}\n\n${text}\n` };
  return { contents, range: view.positions.rangeOf(tagged.open) };
}
