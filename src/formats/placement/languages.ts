// How comments and strings are spelt, as far as it takes to tell which of them holds a tag.
import { extensionOf } from "../../text/paths.js";

export interface Language {
  /** The source of a pattern for what starts a line comment. */
  readonly lineComment?: string;
  readonly blockComment?: string;
  readonly commentsNest?: boolean;
  /** Whether its doc comments are shown as Markdown or HTML, where an entity reads as its sign. */
  readonly rendersDocs?: boolean;
  /** The source of a pattern for what starts a string that may span lines. */
  readonly longString?: string;
  /** Matches those of them in which a backslash is only a backslash. */
  readonly rawString?: RegExp;
  /** The source of a pattern for what ends on its line and may hide any of the above. */
  readonly literal?: string;
  /** Text that even a comment cannot hold. */
  readonly forbidden?: RegExp;
  readonly hasDocstrings?: boolean;
}

/** Stands for each character of a block while a file is read. No text file holds it. */
export const BLOCK_MARK = "\0";

const quoted = (quote: string): string =>
  String.raw`${quote}(?:\\.|[^\\${quote}\n]){0,2000}${quote}`;
/** After a word, as in "I'm", an apostrophe starts no string. */
const STRINGS = String.raw`${quoted('"')}|(?<![\w])[bfruBFRUL]{0,2}${quoted("'")}`;
const CHARACTER = String.raw`'(?:\\.[^'\n]{0,9}|[^\\'\n]{1,2})'`;
const PATTERN = String.raw`(?<=(?:^|[(,=:[!&|?{;>]|\breturn)[ \t]{0,40})/(?![*/>])(?:\\.|\[(?:\\.|[^\\\]\n]){0,400}\]|[^\\/[\n]){1,2000}/`;

const C: Language = { lineComment: "(?<!:)//", blockComment: String.raw`/\*`, literal: STRINGS };
const DOCUMENTED: Language = { ...C, rendersDocs: true };
const NESTING: Language = { ...DOCUMENTED, commentsNest: true, longString: '"""' };
const HASH: Language = { lineComment: String.raw`(?<![\w$])#`, literal: STRINGS };

const LANGUAGES: Readonly<Record<string, Language>> = {
  "js jsx mjs cjs ts tsx mts cts": {
    ...DOCUMENTED,
    longString: "`",
    literal: `${STRINGS}|${PATTERN}`,
    forbidden: /[\u2028\u2029]/,
  },
  "c h cc cpp hpp": { ...C, longString: String.raw`R"\w{0,16}\(`, rawString: /^/ },
  cs: { ...DOCUMENTED, longString: '"""|@"', rawString: /^/ },
  css: { ...C, lineComment: undefined },
  dart: { ...NESTING, longString: `r?(?:"""|''')`, rawString: /^r/ },
  go: { ...C, longString: "`", rawString: /^/ },
  // The compiler decodes `\u` before it looks for comments.
  java: { ...DOCUMENTED, longString: '"""', forbidden: /(?<!\\)\\(?=u(?!u*[\da-fA-F]{4}))/ },
  "kt kts scala": { ...NESTING, rawString: /^/ },
  php: { ...DOCUMENTED, lineComment: "(?<!:)//|#" },
  "py pyi": {
    ...HASH,
    longString: String.raw`(?:\b[bruBRU]{1,2})?(?:"""|''')`,
    rawString: /r/i,
    hasDocstrings: true,
  },
  "rb sh bash zsh pl r yml yaml toml": HASH,
  rs: {
    ...NESTING,
    longString: String.raw`\bb?r#*"|"`,
    rawString: /r/,
    literal: CHARACTER,
  },
  "scss less jsonc json5 proto": C,
  "sql lua": { lineComment: "--", blockComment: C.blockComment, literal: STRINGS },
  swift: NESTING,
};

/** Of any other file, only what starts a line can be trusted. */
const UNKNOWN: Language = {
  lineComment: String.raw`(?<=^[ \t]{0,80})(?://[/!]*|#+|--|;+|%+)(?= *${BLOCK_MARK})`,
  blockComment: String.raw`(?<=^[ \t]{0,80})/\*`,
};

export function languageOf(path: string): Language {
  const extension = extensionOf(path);
  const known = Object.entries(LANGUAGES).find(([names]) => names.split(" ").includes(extension));
  return known?.[1] ?? UNKNOWN;
}
