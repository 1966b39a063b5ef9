const BLOCK_ELEMENTS =
  "address article aside base basefont blockquote body caption center col colgroup dd details " +
  "dialog dir div dl dt fieldset figcaption figure footer form frame frameset h[1-6] head header " +
  "hr html iframe legend li link main menu menuitem nav noframes ol optgroup option p param " +
  "search section summary table tbody td tfoot th thead title tr track ul";

const ATTRIBUTE = String.raw`\s+[a-z_:][\w.:-]*(?:\s*=\s*(?:[^\s"'=<>\x60]+|'[^']*'|"[^"]*"))?`;

/** The source of a case-insensitive pattern for an opening or closing HTML tag. */
export const HTML_TAG = String.raw`<[a-z][a-z\d-]*(?:${ATTRIBUTE}){0,100}\s*/?>|</[a-z][a-z\d-]*\s*>`;

export interface HtmlBlockKind {
  readonly opens: RegExp;
  /** What its last line holds. With none, it runs to a blank line. */
  readonly closes?: RegExp;
  readonly yieldsToParagraph?: boolean;
}

const KINDS: readonly HtmlBlockKind[] = [
  { opens: /^<!--/, closes: /-->/ },
  {
    opens: /^<(?:pre|script|style|textarea)(?:[\s>]|$)/i,
    closes: /<\/(?:pre|script|style|textarea)>/i,
  },
  { opens: /^<\?/, closes: /\?>/ },
  { opens: /^<!\[CDATA\[/, closes: /\]\]>/ },
  { opens: /^<![a-z]/i, closes: />/ },
  { opens: new RegExp(`^</?(?:${BLOCK_ELEMENTS.replaceAll(" ", "|")})(?:\\s|/?>|$)`, "i") },
  { opens: new RegExp(`^(?:${HTML_TAG})\\s*$`, "i"), yieldsToParagraph: true },
];

/** The kind of HTML block that a line starts, if any. */
export function htmlBlockKind(line: string, inParagraph: boolean): HtmlBlockKind | undefined {
  return KINDS.find((kind) => kind.opens.test(line) && !(inParagraph && kind.yieldsToParagraph));
}
