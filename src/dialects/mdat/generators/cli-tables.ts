// The sections of a program's help, as Markdown tables. Descriptions are read as Markdown.
import { codeSpan } from "../../../formats/markdown/code.js";
import { table } from "../../../formats/markdown/writing.js";
import { HELP_TYPES, type HelpEntry } from "./cli-help.js";

type Columns = Readonly<Record<string, (entry: HelpEntry) => string>>;

const spans = (words: readonly string[], gap = " "): string => words.map(codeSpan).join(gap);
const operandsOf = ({ operands }: HelpEntry): string => spans(operands);

function describedWith(mark: string, remark: string): (entry: HelpEntry) => string {
  return ({ description, marks }) =>
    marks.has(mark) ? `${description} _(${remark}.)_`.trimStart() : description;
}

function typeOf({ marks }: HelpEntry): string {
  const choices = marks.get("choices")?.match(/"[^"]*"|[^\s,]+/g);
  return spans(choices ?? HELP_TYPES.filter((type) => marks.has(type)));
}

function defaultOf({ marks }: HelpEntry): string {
  const value = marks.get("default");
  if (!value) return "";
  return value.includes(" ") && !marks.has("choices") ? value : codeSpan(value);
}

function flagsOf({ names }: HelpEntry): string[] {
  const isLong = (flag: string): number => Number(flag.startsWith("--"));
  return names.toSorted((a, b) => isLong(b) - isLong(a));
}

/** Without the columns that are empty in every row. Empty if there are no rows. */
function tableOf(entries: readonly HelpEntry[], columns: Columns): string {
  const used = Object.entries(columns).filter(([, cell]) => entries.some((entry) => cell(entry)));
  if (used.length === 0) return "";
  return table(
    used.map(([title]) => title),
    entries.map((entry) => used.map(([, cell]) => cell(entry))),
  );
}

export function positionalsTable(positionals: readonly HelpEntry[]): string {
  return tableOf(positionals, {
    "Positional Argument": ({ names }) => spans(names),
    Description: describedWith("required", "Required"),
    Type: typeOf,
    Default: defaultOf,
  });
}

/** `parentWords` is how many words call the program or command that has these commands. */
export function commandsTable(commands: readonly HelpEntry[], parentWords: number): string {
  return tableOf(commands, {
    Command: ({ names }) => spans(names.slice(parentWords)),
    Argument: operandsOf,
    Description: describedWith("default", "Default command"),
  });
}

export function optionsTable(options: readonly HelpEntry[], aliasColumn: boolean): string {
  return tableOf(options, {
    Option: (entry) => spans(flagsOf(entry).slice(0, aliasColumn ? 1 : undefined), "<br>"),
    Alias: (entry) => (aliasColumn ? spans(flagsOf(entry).slice(1), "<br>") : ""),
    Argument: operandsOf,
    Description: ({ description }) => description,
    Type: typeOf,
    Default: defaultOf,
  });
}
