import type { Command, Flag } from "../commands/command.js";
import { HOOK } from "../commands/hook/index.js";
import { COMMANDS, COMMON_FLAGS } from "./table.js";

function section(title: string, rows: readonly (readonly [string, string])[]): string[] {
  if (rows.length === 0) return [];
  const width = Math.max(...rows.map(([term]) => term.length));
  return [
    "",
    `${title}:`,
    ...rows.map(([term, about]) => `  ${term.padEnd(width)}  ${about}`.trimEnd()),
  ];
}

function flagRows(flags: Readonly<Record<string, Flag>>): [string, string][] {
  return Object.entries(flags).map(([name, { short, value, choices, optional, about }]) => {
    const shown = value ?? choices?.join("|");
    const operand = shown === undefined ? "" : optional ? ` [${shown}]` : ` ${shown}`;
    return [`${short ? `-${short}, ` : ""}--${name}${operand}`, about];
  });
}

const words = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join(" ");

export function helpText(command: Command): string {
  const commands = command === HOOK ? COMMANDS : [];
  const common = Object.entries(COMMON_FLAGS).filter(([name]) => !(name in command.flags));
  return [
    `Usage: ${words("docs-staged", command.name, command.operands, "[flags]")}`,
    "",
    `${command.about}.`,
    ...section(
      "Commands",
      commands.map(({ name, operands, about }) => [words(name, operands), about]),
    ),
    ...section("Flags", flagRows(command.flags)),
    ...section("Flags of every command", flagRows(Object.fromEntries(common))),
    ...section(
      "Examples",
      command.examples.map((example) => [example, ""]),
    ),
    "",
  ].join("\n");
}
