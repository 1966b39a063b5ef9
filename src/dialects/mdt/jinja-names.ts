// MiniJinja's JavaScript binding cannot say which variables a template uses, so this finds them.

/** What stands between `{{` and `}}`, or `{%` and `%}`. */
export interface Code {
  readonly code: string;
  /** That of the opening braces. */
  readonly offset: number;
  readonly isStatement: boolean;
}

const CLOSERS: Readonly<Record<string, string>> = { "{{": "}}", "{%": "%}", "{#": "#}" };
const STRING_OR_NAME = /"[^"\n]*"|'[^'\n]*'|(?<![\w.]|\| *)([A-Za-z_]\w*)/g;

/** Every name that may be a variable. */
export function mentionedNames(template: string): Set<string> {
  const matches = [...codeIn(template)].flatMap(({ code }) => [...code.matchAll(STRING_OR_NAME)]);
  return new Set(matches.flatMap(([, name]) => name ?? []));
}

export function* codeIn(template: string): Generator<Code> {
  const opener = /\{[{%#]/g;
  let inRaw = false;
  for (let match; (match = opener.exec(template));) {
    if (inRaw && match[0] !== "{%") continue;
    const end = template.indexOf(CLOSERS[match[0]] ?? "", opener.lastIndex);
    if (end < 0) return;
    const code = template.slice(opener.lastIndex, end);
    const isStatement = match[0] === "{%";
    opener.lastIndex = end + 2;
    if (inRaw) inRaw = !/endraw\b/.test(code);
    else if (isStatement && /^[-+\s]*raw\b/.test(code)) inRaw = true;
    else if (match[0] !== "{#") yield { code, offset: match.index, isStatement };
  }
}
