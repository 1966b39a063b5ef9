import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Location, Position, Range, TextEdit } from "vscode-languageserver";
import type { Tagged } from "../core/block.js";
import { fromRoot } from "../session/arguments.js";
import {
  offsetAt,
  placeAt,
  slice,
  type Edit,
  type Place,
  type Source,
  type Span,
} from "../text/source.js";

/** Undefined for a document that is no file below the root. */
export function pathOfUri(root: string, uri: string): string | undefined {
  if (!uri.startsWith("file:")) return undefined;
  const path = fromRoot(root, root, fileURLToPath(uri));
  return path.startsWith("../") ? undefined : path;
}

export function uriOfPath(root: string, path: string): string {
  return pathToFileURL(join(root, path)).href;
}

function toPosition({ line, column }: Place): Position {
  return { line: line - 1, character: column - 1 };
}

export function toOffset(source: Source, { line, character }: Position): number {
  return offsetAt(source, { line: line + 1, column: character + 1 });
}

export function toRange(source: Source, { start, end }: Span): Range {
  return { start: toPosition(placeAt(source, start)), end: toPosition(placeAt(source, end)) };
}

export function toTextEdit(source: Source, edit: Edit): TextEdit {
  const newline = source.raw.includes("\r\n") ? "\r\n" : "\n";
  return { range: toRange(source, edit), newText: edit.text.replaceAll("\n", newline) };
}

export function toLocation(uri: string, place: Place): Location {
  return { uri, range: { start: toPosition(place), end: toPosition(place) } };
}

/** Where the name stands in the opening and the closing tag of a native block or provider. */
export function nameSpans({ text }: Source, { name, open, close }: Tagged): Span[] {
  return [open, close]
    .filter((tag) => tag.end > tag.start)
    .map((tag) => {
      const start = tag.start + slice(text, tag).indexOf(name);
      return { start, end: start + name.length };
    });
}
