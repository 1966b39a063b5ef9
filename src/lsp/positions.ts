import type { Position, Range, TextEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { partitionPoint } from "../text/binary-search.js";
import { offsetAt, type Edit, type Place, type Source, type Span } from "../text/source.js";

/** Characters that the editor has and `Source.text` lacks. */
interface Gap {
  /** Where they stand in the editor's text. */
  readonly span: Span;
  /** Where they would stand in ours. */
  readonly at: number;
}

/**
 * Turns our offsets into the protocol's positions, and back. The two differ in more than form:
 * for the protocol any carriage return ends a line, and for us only one before a line feed.
 */
export class Positions {
  private readonly lines: TextDocument;
  private readonly gaps: Gap[] = [];

  /** `shown` is the text that the editor has sent, if any. It may start with a byte-order mark. */
  constructor(
    private readonly source: Source,
    shown = source.raw,
  ) {
    this.lines = TextDocument.create(source.path, "", 0, shown);
    let dropped = shown.length - source.raw.length;
    for (const { 0: run, index: start } of shown.matchAll(/\r+\n?/g)) {
      if (!run.endsWith("\n")) continue;
      this.gaps.push({ span: { start, end: start + run.length - 1 }, at: start - dropped });
      dropped += run.length - 1;
    }
    this.gaps.unshift({ span: { start: 0, end: shown.length - source.raw.length }, at: 0 });
  }

  /** A position past the end of its line, or of the text, counts as that end. */
  offsetOf(position: Position): number {
    const offset = this.lines.offsetAt(position);
    const gap = this.gaps[partitionPoint(this.gaps, ({ span }) => span.start <= offset) - 1];
    return gap ? gap.at + Math.max(0, offset - gap.span.end) : offset;
  }

  positionAt(offset: number): Position {
    // The end of a line comes before its carriage return.
    const before = partitionPoint(this.gaps, ({ at }) => at < offset);
    const gap = this.gaps[Math.max(before - 1, 0)];
    return this.lines.positionAt(gap ? gap.span.end + offset - gap.at : offset);
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  rangeAt(place: Place): Range {
    const start = offsetAt(this.source, place);
    return this.rangeOf({ start, end: start });
  }

  /** New text takes the file's line ends. */
  textEdit(edit: Edit): TextEdit {
    const { raw } = this.source;
    const lineEnd = raw.includes("\r\n") ? "\r\n" : /\n|^[^\r]*$/.test(raw) ? "\n" : "\r";
    return { range: this.rangeOf(edit), newText: edit.text.replaceAll("\n", lineEnd) };
  }
}
