// Reads a shell script just far enough to tell which of its commands run. It runs nothing.

interface ShellCommand {
  /** Without their quotes. */
  readonly words: readonly string[];
  /** Whether it runs only under a condition, or stands after an `exit` that does. */
  readonly isConditional: boolean;
  /** Whether it stands in brackets, with which the effect of a `cd` ends. */
  readonly isInSubshell: boolean;
  /** Whether the script goes on to succeed when this command fails. */
  readonly mayFailUnnoticed: boolean;
}

export interface ShellScript {
  /** Those that can be reached. */
  readonly commands: readonly ShellCommand[];
  /** The start of the first statement that may end the script without a failure. */
  readonly firstExit: number | undefined;
}

const SUBSTITUTION = String.raw`\$\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)|\x60[^\x60]*\x60`;
const TOKEN = new RegExp(
  [
    String.raw`#.*|\\\n|<<-?\s*(['"]?)(\w+)\1[^]*?\n\t*\2$|[\d&]?[<>]+&?[ \t]*[^\s;&|()]+`,
    String.raw`(?<operator>&&\s*|\|\|?\s*|;;|[;&\n)]|\((?!\)))`,
    String.raw`(?<word>(?:'[^']*'|"(?:\\[^]|${SUBSTITUTION}|[^"\\])*"|${SUBSTITUTION}|\(\)|\\.|[^\s;&|()<>'"\\])+)`,
  ].join("|"),
  "gm",
);
const OPENS = /^(?:if|while|until|for|case|\{)$/;
const CLOSES = /^(?:fi|done|esac|\})$/;
const LEADS = /^(?:if|while|until|then|else|elif|do|!|\{|function|[\w-]*\(\))$/;
const TESTS = /^(?:\[\[?|test|command|which|type|hash|grep)$/;

interface Statement {
  readonly start: number;
  readonly words: string[];
  readonly before: string;
  readonly after: string;
}

/** A compound command that is still open. */
interface Scope {
  readonly opener: string;
  isConditional: boolean;
}

/** Inside double quotes an apostrophe is text, and so is a backslash before most characters. */
function unquoted(word: string): string {
  return word.replace(
    /'([^']*)'|\\(.)|"((?:\\[^]|[^"\\])*)"/g,
    (_all, single?: string, escaped?: string, double?: string) =>
      single ?? escaped ?? double?.replace(/\\([$`"\\])/g, "$1") ?? "",
  );
}

function split(text: string): Statement[] {
  const statements = [];
  let [words, start, before] = [[] as string[], 0, "\n"];
  for (const { groups = {}, index } of `${text}\n`.matchAll(TOKEN)) {
    if (groups.word !== undefined) {
      if (words.length === 0) start = index;
      words.push(unquoted(groups.word));
    } else if (groups.operator !== undefined) {
      const after = groups.operator.trim() || "\n";
      statements.push({ start: words.length > 0 ? start : index, words, before, after });
      [words, before] = [[], after];
    }
  }
  return statements.filter(({ words: all, after }) => all.length > 0 || /[()]/.test(after));
}

/** `stopsOnFailure` is the shell's `-e`. */
export function readShellScript(text: string, stopsOnFailure = false): ShellScript {
  const statements = split(text);
  const checksAll = stopsOnFailure || /^\s*set -\w*e|^#!.* -\w*e|\$\?/m.test(text);
  const commands: ShellCommand[] = [];
  const scopes: Scope[] = [];
  let [top, followsTest] = [0, false];
  let firstExit: number | undefined;

  for (const [index, { start, words: all, before, after }] of statements.entries()) {
    const isChained = /^(?:&&|\|\|?)$/.test(before);
    if (scopes.length === 0 && !isChained) top = start;
    const isGuarded = before === "||" || (before === "&&" && followsTest);
    const count = all.findIndex((word, at) => !LEADS.test(word) && all[at + 1] !== "()");
    const words = count < 0 ? [] : all.slice(count);
    const leads = all.slice(0, all.length - words.length);
    enter(scopes, [...leads, ...words.slice(0, 1)], isGuarded, statements[index - 1]);

    const [program = "", argument] = words;
    const isConditional = isGuarded || scopes.some((scope) => scope.isConditional);
    const next = statements[index + 1]?.words.join(" ");
    const isLast = statements
      .slice(index + 1)
      .every(({ words: [word] }) => !word || CLOSES.test(word));
    const isTested = after === "&&" || after === "||" || leads.includes("if");
    const isInSubshell = scopes.some(({ opener }) => opener === "(");
    commands.push({
      words,
      isInSubshell,
      isConditional: isConditional || firstExit !== undefined,
      mayFailUnnoticed:
        after === "&" ||
        (after === "||" && /^(?:true|:|echo\b.*|exit 0)$/.test(next ?? "")) ||
        !(checksAll || isTested || isLast || program === "exec" || next === "exit"),
    });
    followsTest = TESTS.test(program) || words.includes("--quiet") || isGuarded;

    const exits =
      (program === "exit" && (argument === "0" || (argument === undefined && before !== "||"))) ||
      (program === "exec" && argument !== undefined);
    if (exits && !isInSubshell) {
      if (!isConditional && !isChained) return { commands, firstExit: firstExit ?? top };
      if (!isOptOut(text.slice(top, start), text)) firstExit ??= top;
    }
    if (after === "(") scopes.push({ opener: "(", isConditional: isGuarded });
    if (after === ")" && scopes.at(-1)?.opener === "(") scopes.pop();
  }
  return { commands, firstExit };
}

function enter(
  scopes: Scope[],
  keywords: readonly string[],
  isGuarded: boolean,
  previous: Statement | undefined,
): void {
  const definesFunction = [...keywords, previous?.words.at(-1) ?? ""].some((word) =>
    /^function$|\(\)$/.test(word),
  );
  for (const word of keywords) {
    const scope = scopes.at(-1);
    if (CLOSES.test(word)) scopes.pop();
    else if (scope && /^(?:then|do)$/.test(word)) scope.isConditional = true;
    else if (OPENS.test(word))
      scopes.push({ opener: word, isConditional: isGuarded || definesFunction || word === "case" });
  }
}

/** A test of variables that the script never sets, such as `CI`, is a switch for the user. */
function isOptOut(statement: string, script: string): boolean {
  const condition = /^(?:if\s+)?(?:\[\[?|test)\s[^\n;]*/.exec(statement)?.[0] ?? "";
  const variables = [...condition.matchAll(/\$\{?(\w*)/g)].map(([, name = ""]) => name);
  return (
    variables.length > 0 &&
    variables.every((name) => /^[A-Z]/.test(name) && !script.includes(`${name}=`))
  );
}
