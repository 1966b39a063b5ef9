// MiniJinja's JavaScript binding cannot say which variables a template uses, so this finds them.

export interface TemplateNames {
  /** Every name that may be a variable. */
  readonly mentioned: ReadonlySet<string>;
  /** Those that the template neither defines nor guards, each with an offset where it is used. */
  readonly required: ReadonlyMap<string, number>;
}

const BUILT_IN = new Set(
  (
    "and or not in is if else elif true false none True False None as recursive " +
    "loop self super caller varargs kwargs range dict debug namespace"
  ).split(" "),
);
const CLOSERS: Readonly<Record<string, string>> = { "{{": "}}", "{%": "%}", "{#": "#}" };
const TOKEN = /"[^"\n]*"|'[^'\n]*'|\d\w*|[A-Za-z_]\w*|[=!<>]=|[^\s+-]/g;
const NAMES_NO_VARIABLE = new Set([".", "|", "is", "filter", "block", "endblock"]);

export function templateNames(template: string): TemplateNames {
  const used = new Map<string, number>();
  const excused = new Set<string>();
  for (const { code, offset, isStatement } of codeIn(template)) {
    const tokens: readonly string[] = code.match(TOKEN) ?? [];
    const keyword = isStatement ? tokens[0] : undefined;
    const bindingEnd = endOfBindings(keyword, tokens);
    for (const [index, token] of tokens.entries()) {
      if (!/^[A-Za-z_]/.test(token) || BUILT_IN.has(token) || (isStatement && index === 0))
        continue;
      const [twoBack, previous = "", next, twoOn] = [-2, -1, 1, 2].map(
        (step) => tokens[index + step],
      );
      if (NAMES_NO_VARIABLE.has(previous) || (twoBack === "is" && previous === "not")) continue;
      const isGuarded = next === "is" || (next === "|" && (twoOn === "default" || twoOn === "d"));
      if (index < bindingEnd || next === "=" || isGuarded) excused.add(token);
      if (!used.has(token)) used.set(token, offset);
    }
  }
  return {
    mentioned: new Set(used.keys()),
    required: new Map([...used].filter(([name]) => !excused.has(name))),
  };
}

/** The index of the first token after the names that a statement defines. */
function endOfBindings(keyword: string | undefined, tokens: readonly string[]): number {
  if (keyword === "for") return tokens.indexOf("in");
  if (keyword === "set" && tokens.includes("=")) return tokens.indexOf("=");
  return keyword === "set" || keyword === "macro" || keyword === "call" ? tokens.length : 0;
}

function* codeIn(
  template: string,
): Generator<{ code: string; offset: number; isStatement: boolean }> {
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
