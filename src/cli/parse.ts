import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import type { Command, Flag } from "../commands/command.js";
import { HOOK } from "../commands/hook/index.js";
import { usageProblem } from "../session/arguments.js";
import type { FlagValues } from "../session/invocation.js";
import { didYouMean } from "../text/nearest.js";
import { COMMANDS, COMMON_FLAGS } from "./table.js";

export interface Parsed {
  readonly command: Command;
  readonly operands: readonly string[];
  readonly flags: FlagValues;
}

const takesValue = ({ value, choices }: Flag): boolean =>
  value !== undefined || choices !== undefined;

export function parse(given: readonly string[]): Parsed {
  const args = given[0] === "help" && !existsSync("help") ? [...given.slice(1), "--help"] : given;
  const everyFlag = [COMMON_FLAGS, ...[HOOK, ...COMMANDS].map(({ flags }) => flags)].flatMap(
    Object.entries<Flag>,
  );
  const options = Object.fromEntries(
    everyFlag.map(([name, flag]) => {
      const type = takesValue(flag) ? ("string" as const) : ("boolean" as const);
      return [name, { type, ...(flag.short ? { short: flag.short } : {}) }];
    }),
  );
  const isOptional = (arg: string): boolean =>
    everyFlag.some(([name, flag]) => flag.optional && arg === `--${name}`);
  const explicit = args.map((arg, at) =>
    isOptional(arg) && (args[at + 1] ?? "-").startsWith("-") ? `${arg}=` : arg,
  );
  const { tokens } = parseArgs({ args: explicit, options, strict: false, tokens: true });

  // After `--`, a word is a file even if a command has that name.
  const first = tokens.find(({ kind }) => kind !== "option");
  const word = first?.kind === "positional" ? first.value : undefined;
  const command = COMMANDS.find(({ name }) => name === word) ?? HOOK;
  const operands = tokens
    .flatMap((token) => (token.kind === "positional" ? token.value : []))
    .slice(command === HOOK ? 0 : 1);

  const flags: Record<string, string | true> = {};
  const cwd = tokens.findLast((token) => token.kind === "option" && token.name === "cwd");
  if (command === HOOK && word !== undefined)
    requireFile(word, cwd?.kind === "option" ? cwd.value : undefined);
  for (const token of tokens) {
    if (token.kind === "option") flags[token.name] = valueOf(command, token);
  }
  if (!flags.help) requireOperands(command, operands);
  return { command, operands, flags };
}

function helpOf({ name }: Command): string {
  return `\`${["docs-staged", name, "--help"].filter(Boolean).join(" ")}\``;
}

function requireFile(word: string, cwd = "."): void {
  const suggestion = didYouMean(
    word,
    COMMANDS.map(({ name }) => name),
  );
  if (suggestion === "" || existsSync(resolve(cwd, word))) return;
  throw usageProblem(`"${word}" is not a command`, `${suggestion}${helpOf(HOOK)} lists them.`);
}

function valueOf(
  command: Command,
  {
    name,
    rawName,
    value,
    inlineValue,
  }: { name: string; rawName: string; value?: string; inlineValue?: boolean },
): string | true {
  const known = new Map(Object.entries({ ...COMMON_FLAGS, ...command.flags }));
  const flag = known.get(name);
  if (!flag) {
    const suggestion = didYouMean(
      rawName,
      [...known.keys()].map((other) => `--${other}`),
    );
    const owner = command.name === "" ? "the hook" : command.name;
    throw usageProblem(
      `${rawName} is not a flag of ${owner}`,
      `${suggestion}${helpOf(command)} lists them.`,
    );
  }
  if (!takesValue(flag)) {
    if (value === undefined) return true;
    throw usageProblem(`${rawName} takes no value`, `Write ${rawName} alone.`);
  }
  if (value === "" && flag.optional) return true;
  const wanted = flag.choices?.join(", ") ?? flag.value ?? "";
  if (!value || (!inlineValue && value.startsWith("-"))) {
    throw usageProblem(`${rawName} needs a value`, `Give it ${wanted}.`);
  }
  if (flag.choices && !flag.choices.includes(value)) {
    throw usageProblem(
      `"${value}" is not a value of ${rawName}`,
      `${didYouMean(value, flag.choices)}Give one of ${wanted}.`,
    );
  }
  return value;
}

function requireOperands(command: Command, operands: readonly string[]): void {
  const expected = command.operands === undefined ? 0 : 1;
  if (command.operands?.includes("...") || operands.length === expected) return;
  throw usageProblem(
    `${command.name} takes ${command.operands ?? "no paths"}`,
    `See ${helpOf(command)}.`,
  );
}
