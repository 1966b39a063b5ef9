// The option grammar of version 3 and later: `flag a=1 b="x y" c=[1, 2] d={ k: true }`.
import { Problem } from "../../core/diagnostic.js";
import { asTyped, type Table } from "../../formats/data/values.js";

const MAX_NESTING = 32;

const SPACE = /\s*/y;
const SEPARATOR_OR_COMMENT = /[\s,]+|(?:\/\/|#).*|\/\*[^]*?(?:\*\/|$)/y;
const KEY = /"([^"]*)"|'([^']*)'|([^\s=,]+)/y;
const EQUALS = /\s*=/y;
const NEXT_ATTRIBUTE = /\s+(?=[\w$-]+=)/y;
const MEMBER_KEY = /(?:"([^"]*)"|'([^']*)'|([\w$.-]+))\s*:/y;
/** A quote inside a word, as in `'it's'`, does not end the string. */
const QUOTED = /(["'`])([^]*?)(?:\1(?![^\s,\]})])|$)/y;
const WORD = /\S*/y;
const ELEMENT = /[^,\]}\n]*/y;
const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;
const KEYWORDS = new Map(Object.entries({ true: true, false: false, null: null }));

/** The tool reads `1.10` as the number 1.1. With `keepsTyped` it stays as it is written. */
export function parseAttributes(text: string, keepsTyped: boolean): Table {
  return new AttributeParser(text, keepsTyped).attributes();
}

class AttributeParser {
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly keepsTyped: boolean,
  ) {}

  attributes(): Table {
    const entries: [string, unknown][] = [];
    while (this.hasMore()) {
      const key = this.takeKey(KEY);
      const hasValue = this.take(EQUALS) !== undefined;
      const value = !hasValue || (this.take(NEXT_ATTRIBUTE) ? "" : this.value(0));
      if (key !== undefined) entries.push([key, value]);
    }
    return Object.fromEntries(entries);
  }

  private value(depth: number): unknown {
    if (depth > MAX_NESTING) {
      throw new Problem({
        code: "bad-tag",
        message: `an option is nested more than ${MAX_NESTING} deep`,
        remedy: "Close its brackets, or put the value in quotes.",
      });
    }
    this.take(SPACE);
    if (this.take(/\[/y)) return this.members(() => this.value(depth + 1));
    if (this.take(/\{/y)) return this.braces(depth + 1);
    const quoted = this.take(QUOTED);
    if (quoted) return quoted[2];
    const [word = ""] = this.take(depth === 0 ? WORD : ELEMENT) ?? [];
    return this.scalar(depth === 0 ? word.replace(/,$/, "") : word.trim());
  }

  private scalar(word: string): unknown {
    if (NUMBER.test(word)) return this.keepsTyped ? asTyped(Number(word), word) : Number(word);
    return KEYWORDS.has(word) ? KEYWORDS.get(word) : word;
  }

  /** An object, or one value in braces as JSX writes it. */
  private braces(depth: number): unknown {
    const members = this.members(() => [this.takeKey(MEMBER_KEY), this.value(depth)] as const);
    const [first] = members;
    if (first && first[0] === undefined) return first[1];
    return Object.fromEntries(members.filter(([key]) => key !== undefined));
  }

  private members<T>(read: () => T): T[] {
    const members = [];
    while (this.hasMore() && !this.take(/[\]}]/y)) members.push(read());
    return members;
  }

  private hasMore(): boolean {
    while (this.take(SEPARATOR_OR_COMMENT));
    return this.at < this.text.length;
  }

  private takeKey(pattern: RegExp): string | undefined {
    return this.take(pattern)?.slice(1).join("");
  }

  private take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match ?? undefined;
  }
}
