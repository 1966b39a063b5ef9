// The block structure of CommonMark, in one pass. A full parser takes many times longer to load
// and run than a commit can spare, and is not linear on hostile input.
import type { Span } from "../../text/source.js";
import { findFrontMatter } from "./front-matter.js";
import { htmlBlockKind, type HtmlBlockKind } from "./html-blocks.js";
import { LineCursor } from "./line-cursor.js";

export interface Container {
  readonly kind: "quote" | "item";
  readonly parent: Container | undefined;
  /** The indentation that continues a list item. */
  readonly width: number;
}

/** A block that holds text and no other block. Each row of a table is one. */
export interface Leaf extends Span {
  readonly kind: "front-matter" | "paragraph" | "row" | "heading" | "html" | "fence" | "indented";
  /** The innermost quote or list item round it. */
  readonly container: Container | undefined;
  /** A heading's level, else 0. */
  readonly level: number;
  /** For a row, how many cells its table has, else 0. */
  readonly columns: number;
}

type OpenLeaf = { -readonly [Key in keyof Leaf]: Leaf[Key] } & {
  fence?: string;
  html?: HtmlBlockKind;
};

const CODE_INDENT = 4;
/** Deeper markers are read as text, which keeps the work for each line bounded. */
const MAX_NESTING = 64;

const MAY_START_BLOCK = /[-#*+:<=>_`|~\d]/;
const ATX_HEADING = /^#{1,6}(?=[ \t]|$)/;
const FENCE = /^(?:`{3,}(?=[^`]*$)|~{3,})/;
const SETEXT_UNDERLINE = /^(?:=+|-+)[ \t]*$/;
const THEMATIC_BREAK = /^(?:(?:-[ \t]*){3}[- \t]*|(?:\*[ \t]*){3}[* \t]*|(?:_[ \t]*){3}[_ \t]*)$/;
const LIST_MARKER = /^(?:[-+*]|(\d{1,9})[.)])(?=[ \t]|$)/;

/** With `mdx`, indentation never makes code. */
export function findLeaves(text: string, { mdx = false } = {}): Generator<Leaf> {
  return new LeafParser(text, mdx ? Infinity : CODE_INDENT).parse();
}

/** How many columns a line declares, if it is the one under a table's header. */
function columnsOf(line: string): number {
  if (!line.includes("|")) return 0;
  const cells = line
    .trim()
    .replace(/^\||\|$/g, "")
    .split("|");
  return cells.every((cell) => /^:?-+:?$/.test(cell.trim())) ? cells.length : 0;
}

class LeafParser {
  /** The latest leaf, which may still grow. */
  private last: Leaf | undefined;
  private readonly containers: Container[] = [];
  /** How many of `containers` the current line continues. */
  private matched = 0;
  private open: OpenLeaf | undefined;
  /** A list item with nothing in it yet, which a blank line ends. */
  private emptyItem: Container | undefined;

  constructor(
    private readonly text: string,
    private readonly codeIndent: number,
  ) {}

  *parse(): Generator<Leaf> {
    const { text } = this;
    let start = 0;
    const end = findFrontMatter(text)?.end;
    if (end !== undefined) {
      yield { kind: "front-matter", start, end, container: undefined, level: 0, columns: 0 };
      start = end + 1;
    }
    while (start < text.length) {
      const lineFeed = text.indexOf("\n", start);
      const line = new LineCursor(text, start, lineFeed < 0 ? text.length : lineFeed);
      const previous = this.last;
      this.matchContainers(line);
      if (!this.continueVerbatim(line) && !this.startBlocks(line)) this.addText(line);
      if (previous && previous !== this.last) yield previous;
      start = line.end + 1;
    }
    if (this.last) yield this.last;
  }

  private get allMatched(): boolean {
    return this.matched === this.containers.length;
  }

  private matchContainers(line: LineCursor): void {
    this.matched = 0;
    for (const container of this.containers) {
      if (container.kind === "quote") {
        if (line.indent >= this.codeIndent || this.text[line.next] !== ">") break;
        line.skipMarker(1);
        line.skipIndent(1);
      } else {
        if (line.isBlank ? container === this.emptyItem : line.indent < container.width) break;
        line.skipIndent(container.width);
      }
      this.matched++;
    }
    this.emptyItem = undefined;
  }

  /** Gives the line to an open fence or HTML block, if there is one. */
  private continueVerbatim(line: LineCursor): boolean {
    const { open } = this;
    if (!open || !this.allMatched) return false;
    if (open.fence !== undefined) {
      const closes =
        line.indent < this.codeIndent &&
        this.text.startsWith(open.fence, line.next) &&
        /^(?:`+|~+)[ \t]*$/.test(line.rest);
      if (closes) this.open = undefined;
    } else if (open.html && (open.html.closes || !line.isBlank)) {
      if (open.html.closes?.test(line.rest)) this.open = undefined;
    } else {
      return false;
    }
    open.end = line.end;
    return true;
  }

  /** Opens the containers and the leaf that the line starts. False if it is left with text. */
  private startBlocks(line: LineCursor): boolean {
    while (!line.isBlank) {
      if (line.indent >= this.codeIndent) {
        if (this.open?.kind === "paragraph") return false;
        if (this.open?.kind === "indented" && this.allMatched) this.open.end = line.end;
        else this.open = this.addLeaf("indented", line);
        return true;
      }
      if (!MAY_START_BLOCK.test(this.text.charAt(line.next))) return false;
      if (this.startLeaf(line)) return true;
      if (this.matched >= MAX_NESTING || !this.startContainer(line)) return false;
    }
    return false;
  }

  private startLeaf(line: LineCursor): boolean {
    const { rest } = line;
    const inParagraph = this.open?.kind === "paragraph";
    const paragraph = inParagraph && this.allMatched ? this.open : undefined;
    const hashes = ATX_HEADING.exec(rest)?.[0];
    const fence = FENCE.exec(rest)?.[0];
    const html = rest.startsWith("<") ? htmlBlockKind(rest, inParagraph) : undefined;

    if (hashes) {
      this.addLeaf("heading", line).level = hashes.length;
    } else if (fence) {
      this.open = Object.assign(this.addLeaf("fence", line), { fence });
    } else if (html) {
      const leaf = Object.assign(this.addLeaf("html", line), { html });
      if (!html.closes?.test(rest)) this.open = leaf;
    } else if (paragraph && SETEXT_UNDERLINE.test(rest)) {
      Object.assign(paragraph, { kind: "heading", level: rest[0] === "=" ? 1 : 2, end: line.end });
      this.open = undefined;
    } else if (paragraph && !LIST_MARKER.test(rest) && columnsOf(rest) > 0) {
      Object.assign(paragraph, { kind: "row", columns: columnsOf(rest) });
    } else if (THEMATIC_BREAK.test(rest)) {
      this.closeUnmatched();
    } else {
      return false;
    }
    return true;
  }

  private startContainer(line: LineCursor): boolean {
    const { rest, indent } = line;
    if (rest.startsWith(">")) {
      line.skipMarker(1);
      line.skipIndent(1);
      this.addContainer("quote", 0);
      return true;
    }
    const [marker, number = "1"] = LIST_MARKER.exec(rest) ?? [];
    if (marker === undefined) return false;
    const isEmpty = rest.trimEnd() === marker;
    const interrupts = this.open?.kind === "paragraph" && this.allMatched;
    if (interrupts && (isEmpty || Number(number) !== 1)) return false;

    line.skipMarker(marker.length);
    const gap = isEmpty || line.indent > CODE_INDENT ? 1 : line.indent;
    line.skipIndent(gap);
    const item = this.addContainer("item", indent + marker.length + gap);
    if (isEmpty) this.emptyItem = item;
    return true;
  }

  private addText(line: LineCursor): void {
    if (line.isBlank) this.closeUnmatched();
    else if (this.open?.kind === "paragraph") this.open.end = line.end;
    else {
      const columns = this.allMatched ? (this.open?.columns ?? 0) : 0;
      this.open = Object.assign(this.addLeaf(columns > 0 ? "row" : "paragraph", line), { columns });
    }
  }

  private closeUnmatched(): void {
    if (!this.allMatched) this.containers.length = this.matched;
    this.open = undefined;
  }

  private addContainer(kind: Container["kind"], width: number): Container {
    this.closeUnmatched();
    const container = { kind, width, parent: this.containers.at(-1) };
    this.matched = this.containers.push(container);
    return container;
  }

  private addLeaf(kind: Leaf["kind"], { next: start, end }: LineCursor): OpenLeaf {
    this.closeUnmatched();
    const leaf = { kind, start, end, container: this.containers.at(-1), level: 0, columns: 0 };
    this.last = leaf;
    return leaf;
  }
}
