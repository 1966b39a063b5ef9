const TAB_STOP = 4;

/** A position in one line that counts columns as CommonMark does, even inside a tab. */
export class LineCursor {
  /** The offset of the next character that is not a space or a tab. */
  next = 0;
  /** The columns from the cursor to `next`. */
  indent = 0;
  private column = 0;

  constructor(
    private readonly text: string,
    private offset: number,
    readonly end: number,
  ) {
    this.findNext();
  }

  get isBlank(): boolean {
    return this.next >= this.end;
  }

  get rest(): string {
    return this.text.slice(this.next, this.end);
  }

  /** Moves over up to `columns` of the indentation. */
  skipIndent(columns: number): void {
    const skipped = Math.min(columns, this.indent);
    const target = this.column + skipped;
    while (this.column < target) {
      const reach = this.columnAfter(this.offset, this.column);
      if (reach <= target) this.offset++;
      this.column = Math.min(reach, target);
    }
    this.indent -= skipped;
  }

  /** Moves over the indentation and a marker of `length` characters. */
  skipMarker(length: number): void {
    this.column += this.indent + length;
    this.offset = this.next + length;
    this.findNext();
  }

  private findNext(): void {
    let column = this.column;
    let at = this.offset;
    for (; this.text[at] === " " || this.text[at] === "\t"; at++) {
      column = this.columnAfter(at, column);
    }
    this.next = at;
    this.indent = column - this.column;
  }

  private columnAfter(offset: number, column: number): number {
    return this.text[offset] === "\t" ? column + TAB_STOP - (column % TAB_STOP) : column + 1;
  }
}
