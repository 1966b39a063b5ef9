import { partitionPoint } from "./binary-search.js";
import { decode, type Decoded } from "./encoding.js";

/** A text file. Everything works on `text`; only `applyEdits` knows about line ends. */
export interface Source extends Decoded {
  readonly path: string;
  /** The content with `\n` line ends and no byte-order mark. Offsets refer to this. */
  readonly text: string;
}

export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Edit extends Span {
  readonly text: string;
}

/** Lines and columns start at 1. */
export interface Place {
  readonly path: string;
  readonly line: number;
  readonly column: number;
}

export function toLineFeeds(raw: string): string {
  if (!raw.includes("\r")) return raw;
  return raw.replace(/\r+\n?/g, (run) => (run.endsWith("\n") ? "\n" : run));
}

/** Whether the lines end in a carriage return alone. Among line feeds, one is only a character. */
function hasOnlyReturns(raw: string): boolean {
  return raw.includes("\r") && !raw.includes("\n");
}

function textOf(raw: string): string {
  return hasOnlyReturns(raw) ? raw.replaceAll("\r", "\n") : toLineFeeds(raw);
}

export function sourceFromText(path: string, raw: string): Source {
  return { path, raw, encoding: "utf-8", text: textOf(raw) };
}

export function sourceFromBytes(path: string, bytes: Buffer): Source | undefined {
  const decoded = decode(bytes);
  return decoded && { path, ...decoded, text: textOf(decoded.raw) };
}

export function slice(text: string, span: Span): string {
  return text.slice(span.start, span.end);
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** Applies edits that are in order and do not overlap. */
export function splice(text: string, edits: readonly Edit[]): string {
  let result = "";
  let copied = 0;
  for (const edit of edits) {
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}

/** Like `splice`, but new text takes the line end of the line that it starts on. */
export function applyEdits(source: Source, edits: readonly Edit[]): Source {
  const inRaw = source.raw === source.text ? edits : edits.map(toRawEdit(source));
  const raw = splice(source.raw, inRaw);
  return { ...source, raw, text: textOf(raw) };
}

function toRawEdit(source: Source): (edit: Edit) => Edit {
  if (hasOnlyReturns(source.raw)) {
    return (edit) => ({ ...edit, text: edit.text.replaceAll("\n", "\r") });
  }
  const rawStarts = findLineStarts(source.raw);
  const locate = (offset: number): { at: number; crlf: boolean } => {
    const { line, column } = placeAt(source, offset);
    const lineStart = rawStarts[line - 1] ?? 0;
    const nearestBreak = rawStarts[line] ?? lineStart;
    return { at: lineStart + column - 1, crlf: source.raw[nearestBreak - 2] === "\r" };
  };
  return ({ start, end, text }) => {
    const { at, crlf } = locate(start);
    return { start: at, end: locate(end).at, text: crlf ? text.replaceAll("\n", "\r\n") : text };
  };
}

function findLineStarts(text: string): number[] {
  const starts = [0];
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  return starts;
}

const knownLineStarts = new WeakMap<Source, readonly number[]>();

function lineStarts(source: Source): readonly number[] {
  const starts = knownLineStarts.get(source) ?? findLineStarts(source.text);
  knownLineStarts.set(source, starts);
  return starts;
}

export function placeAt(source: Source, offset: number): Place {
  const starts = lineStarts(source);
  const line = partitionPoint(starts, (start) => start <= offset);
  return { path: source.path, line, column: offset - (starts[line - 1] ?? 0) + 1 };
}

export function startOfFile(path: string): Place {
  return { path, line: 1, column: 1 };
}

export function offsetAt(source: Source, { line, column }: Omit<Place, "path">): number {
  return (lineStarts(source)[line - 1] ?? source.text.length) + column - 1;
}
