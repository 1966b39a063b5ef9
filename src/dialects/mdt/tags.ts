// The grammar of one native tag: the text inside a comment.

type Argument = string | number | boolean;

export interface TransformerCall {
  readonly name: string;
  readonly args: readonly Argument[];
}

export interface Tag {
  readonly kind: "provider" | "consumer" | "inline" | "close";
  readonly name: string;
  readonly args: readonly string[];
  readonly transformers: readonly TransformerCall[];
  /** What was expected where the tag goes wrong after its name. */
  readonly fault?: string;
}

const KINDS = { "@": "provider", "=": "consumer", "~": "inline", "/": "close" } as const;
const HEAD = /\s*(?:\{\s*([@=~/])|([@=])\s*\{)\s*([A-Za-z_]\w*(?:-\w+)*)(?=\s*(?:[:|}]|\\\||$))/y;
const NAME = /[A-Za-z_]\w*/y;
const LITERAL = /true\b|false\b|-?\d+(?:\.\d+)?/y;
const SPACE = /\s*/y;
/** In a table, a bare pipe would end the cell, even inside a comment. */
const CELL_PIPE = "\\|";
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", "\\": "\\" };

/** Whether a comment that is no tag was probably meant as one. */
export function nearlyMatches(comment: string): boolean {
  return /^[\s-]*(?:\{+\s*[=~/]\s*\w|\{@[\w-]+\}|[=@]\s*\{|[=~]\w+\}?\s*$)/.test(comment);
}

/** Whether a comment would open a block, but for a hyphen or a dot in its name. */
export function hasBadName(comment: string): boolean {
  return /^\s*\{[@=~]\w+[-.][\w.-]*[:|}]/.test(comment);
}

/** Undefined for a comment that is not ours. */
export function parseTag(comment: string): Tag | undefined {
  HEAD.lastIndex = 0;
  const head = HEAD.exec(comment);
  if (!head) return undefined;
  const kind = KINDS[(head[1] ?? head[2]) as keyof typeof KINDS];
  const name = head[3] ?? "";
  const reader = new TagReader(comment, HEAD.lastIndex);
  const written = reader.arguments().map(String);
  const args = kind === "inline" ? written.map(withBarePipes) : written;
  const transformers = [];
  while (!reader.fault && (reader.skip("|") || reader.skip(CELL_PIPE))) {
    const transformer = reader.match(NAME) ?? reader.fail("a transformer's name");
    transformers.push({ name: transformer, args: reader.arguments() });
  }
  if (!reader.skip("}")) reader.fail('":", "|" or "}"');
  if (!reader.atEnd) reader.fail("the end of the comment");
  return { kind, name, args, transformers, fault: reader.fault };
}

function withBarePipes(template: string): string {
  return template.replace(/\{[{%][^]*?[}%]\}/g, (code) => code.replaceAll(CELL_PIPE, "|"));
}

class TagReader {
  fault: string | undefined;

  constructor(
    private readonly text: string,
    private offset: number,
  ) {}

  get atEnd(): boolean {
    this.skipSpace();
    return this.offset === this.text.length;
  }

  fail(expected: string): string {
    this.fault ??= expected;
    return "";
  }

  skip(sign: string): boolean {
    this.skipSpace();
    const found = this.text.startsWith(sign, this.offset);
    if (found) this.offset += sign.length;
    return found;
  }

  match(pattern: RegExp): string | undefined {
    this.skipSpace();
    pattern.lastIndex = this.offset;
    const found = pattern.exec(this.text)?.[0];
    this.offset += found?.length ?? 0;
    return found;
  }

  arguments(): Argument[] {
    const values = [];
    while (!this.fault && this.skip(":")) values.push(this.argument());
    return values;
  }

  private argument(): Argument {
    const literal = this.match(LITERAL);
    if (literal === "true" || literal === "false") return literal === "true";
    if (literal !== undefined)
      return String(Number(literal)) === literal ? Number(literal) : literal;
    const quote = ['"', "'"].find((mark) => this.skip(mark));
    return quote ? this.restOfString(quote) : this.fail("a string in quotes");
  }

  private restOfString(quote: string): string {
    const start = this.offset;
    let end = start;
    while (end < this.text.length && this.text[end] !== quote) {
      end += this.text[end] === "\\" ? 2 : 1;
    }
    if (end >= this.text.length) return this.fail("a closing quote");
    this.offset = end + 1;
    return this.text
      .slice(start, end)
      .replace(/\\(.)/gs, (escape, next: string) =>
        next === quote ? next : (ESCAPES[next] ?? escape),
      );
  }

  private skipSpace(): void {
    SPACE.lastIndex = this.offset;
    SPACE.test(this.text);
    this.offset = SPACE.lastIndex;
  }
}
