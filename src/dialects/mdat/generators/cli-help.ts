// Reads the help that yargs and meow print.

/** A row of a section. */
export interface HelpEntry {
  /** A positional's name, an option's flags, or the words that call a command. */
  readonly names: readonly string[];
  /** Such as `<file>` and `[port]`. */
  readonly operands: readonly string[];
  readonly description: string;
  /** What yargs adds in brackets: `[default: 6]` gives "6", and `[required]` gives "". */
  readonly marks: ReadonlyMap<string, string>;
}

export interface Help {
  readonly usage: HelpEntry;
  readonly commands: readonly HelpEntry[];
  readonly positionals: readonly HelpEntry[];
  readonly options: readonly HelpEntry[];
}

type Section = "commands" | "positionals" | "options";

export const HELP_TYPES = ["array", "boolean", "count", "number", "string"];

const MARK_NAMES = [...HELP_TYPES, "aliases", "choices", "default", "deprecated", "required"];
const MARK_START = new RegExp(String.raw`(?<!\S)\[(?=(?:${MARK_NAMES.join("|")})(?:\]|: ))`);
const YARGS_TITLE = /^(Commands|Positionals|Options):$/;
/** A row that is indented further continues a wrapped one, and wrapping may have split a word. */
const YARGS_ROW = /^ {2}(?:\S| {4}--)/;

/** Undefined for any other format, and for help with more than the tables could show. */
export function parseHelp(text: string): Help | undefined {
  const lines = text.split("\n").flatMap((line) => line.trimEnd() || []);
  return parseYargs(lines) ?? parseMeow(lines.map((line) => line.trimStart()));
}

function parseYargs(lines: readonly string[]): Help | undefined {
  const firstTitle = lines.findIndex((line) => YARGS_TITLE.test(line));
  const [usageLine = "", description = ""] = lines.slice(0, firstTitle);
  if (firstTitle < 1 || firstTitle > 2 || !/^[^\s:]+(?: |$)/.test(usageLine)) return undefined;

  const sections: Record<Section, HelpEntry[]> = { commands: [], positionals: [], options: [] };
  let rows: HelpEntry[] = [];
  for (const line of lines.slice(firstTitle)) {
    const title = YARGS_TITLE.exec(line)?.[1];
    if (title) rows = sections[title.toLowerCase() as Section];
    else if (YARGS_ROW.test(line)) rows.push(parseRow(line.trimStart()));
    else return undefined;
  }
  return { usage: { ...parseRow(usageLine), description }, ...sections };
}

function parseMeow(lines: readonly string[]): Help | undefined {
  const indexOf = (title: string): number =>
    lines.findIndex((line) => line.replace(/:$/, "") === title);
  const [usageAt, optionsAt, examplesAt] = [
    indexOf("Usage"),
    indexOf("Options"),
    indexOf("Examples"),
  ];
  const usageLine = lines[usageAt + 1];
  if (usageAt < 0 || usageAt > 1 || !usageLine?.startsWith("$ ")) return undefined;
  const rest = lines.slice(usageAt + 2, examplesAt < 0 ? undefined : examplesAt);
  const rows = rest.slice(1);
  if (rest.length > 0 && optionsAt !== usageAt + 2) return undefined;
  if (!rows.every((row) => row.startsWith("-"))) return undefined;

  const usage = { ...parseRow(usageLine.slice(2)), description: lines.slice(0, usageAt).join("") };
  return { usage, commands: [], positionals: [], options: rows.map(parseRow) };
}

function parseRow(row: string): HelpEntry {
  const [head = ""] = row.split("  ", 1);
  const tail = row.slice(head.length);
  const [description = "", ...marks] = tail.endsWith("]") ? tail.split(MARK_START) : [tail];
  const words = head.match(/<[^<>]*>\S*|\[[^[\]]*\]\S*|[^\s,]+/g) ?? [];
  const isOperand = (word: string): boolean => /^[<[]/.test(word);
  return {
    names: words.filter((word) => !isOperand(word)),
    operands: words.filter(isOperand),
    description: description.trim(),
    marks: new Map(marks.map(parseMark)),
  };
}

function parseMark(mark: string): [string, string] {
  const [name = "", ...value] = mark.trimEnd().slice(0, -1).split(": ");
  return [name, value.join(": ")];
}
