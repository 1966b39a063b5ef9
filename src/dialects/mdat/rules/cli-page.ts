// The page for one command of a program.
import { codeSpan } from "../../../formats/markdown/code.js";
import type { Fragment } from "../call.js";
import type { Help, HelpEntry } from "../generators/cli-help.js";
import { commandsTable, optionsTable, positionalsTable } from "../generators/cli-tables.js";
import { keptNotes, USAGE, type PageNotes } from "./cli-notes.js";

export interface PageOptions {
  /** Whether the pages of its commands follow. */
  readonly recurses: boolean;
  readonly aliasColumn: boolean;
  /** The notes in the present body, by heading. */
  readonly notes: () => ReadonlyMap<string, PageNotes>;
}

const isDefault = ({ marks }: HelpEntry): boolean => marks.has("default");

function wordOf({ names }: HelpEntry, { usage }: Help): string | undefined {
  return names[usage.names.length];
}

export function subcommandsOf(help: Help): string[] {
  return help.commands.flatMap((command) => wordOf(command, help) ?? []);
}

export function helpPage(help: Help, { recurses, aliasColumn, notes }: PageOptions): Fragment[] {
  const { names } = help.usage;
  const name = names.join(" ");
  const unnamed = help.commands.find((one) => isDefault(one) && wordOf(one, help) === undefined);
  const commands = help.commands.filter((command) => command !== unnamed);
  const defaultCommand = commands.find(isDefault)?.names.join(" ");
  const { description, operands } = unnamed ?? help.usage;

  const heading = `${names.length > 1 ? "Subcommand" : "Command"}: ${codeSpan(name)}`;
  const old = commands.length > 0 ? notes().get(heading) : undefined;
  const kept = keptNotes(old, { name, defaultCommand, hasDescription: description !== "" });
  // The options are then those of the default command, whose page shows them.
  const onlyCommands = recurses && commands.length > 1 && defaultCommand !== undefined;
  const fragments: Fragment[] = [
    `#### ${heading}`,
    description,
    ...kept.opening,
    USAGE,
    { type: "code", value: [name, ...operands].join(" "), lang: "txt" },
    onlyCommands ? "" : positionalsTable(help.positionals),
    commandsTable(commands, names.length),
    onlyCommands ? "" : optionsTable(help.options, aliasColumn),
    ...kept.closing,
  ];
  return fragments.filter((fragment) => fragment !== "");
}
