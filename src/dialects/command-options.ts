// What a recorded command says: the documents that it names, and its options as config keys.
import { parseArgs, type ParseArgsConfig } from "node:util";
import type { RecordedCommand } from "../config/recorded-commands.js";
import type { Schema } from "../config/schema-parts.js";
import type { Tool } from "../config/tools.js";
import { Problem } from "../core/diagnostic.js";
import type { Table } from "../formats/data/values.js";
import { globMatcher } from "../text/globs.js";
import { once } from "../text/memo.js";
import { below, folderOf, isWithin } from "../text/paths.js";
import { startOfFile } from "../text/source.js";

export interface ReadCommand extends RecordedCommand {
  /** The files, folders and globs among its arguments. */
  readonly operands: readonly string[];
  readonly namesFiles: boolean;
  names(path: string): boolean;
  /** Throws a `Problem` for a value that its tool would refuse. */
  options(): Table;
}

type Flags = Readonly<Record<string, unknown>>;

/** What only the shell could tell. */
const EXPANSION = /\$[\w({@*]/;

const flagOf = (key: string): string => key.replace(/[A-Z]/g, (one) => `-${one.toLowerCase()}`);

export function readCommands(tool: Tool, commands: readonly RecordedCommand[]): ReadCommand[] {
  return commands.map((command) => {
    const { args, folder, origin, stagedGlob, hookFilter } = command;
    const { values, positionals } = parseArgs({
      args: [...args],
      options: flagsOf(tool),
      strict: false,
    });
    const operands = positionals.filter((word) => word !== "" && !EXPANSION.test(word));
    const home = folderOf(origin);
    const matchers = [
      operands.length > 0 && globMatcher(folder, operands),
      !!stagedGlob && stagedMatcher(home, stagedGlob),
      !!hookFilter && hookMatcher(home, hookFilter),
    ].filter((matcher) => matcher !== false);
    return {
      ...command,
      operands,
      namesFiles: matchers.length > 0,
      names: (path) => matchers.some((matches) => matches(path)),
      options: once(() => optionsOf(tool, values, command)),
    };
  });
}

function flagsOf({ keys = {}, command }: Tool): ParseArgsConfig["options"] {
  const flags: ParseArgsConfig["options"] = {};
  for (const flag of command?.idleFlags ?? []) flags[flag] = { type: "string" };
  for (const [key, schema] of Object.entries(keys)) {
    if (schema.enum) continue;
    const [short] = Object.entries(command?.letters ?? {}).find(([, own]) => own === key) ?? [];
    const type = schema.type === "boolean" ? "boolean" : "string";
    flags[flagOf(key)] = { type, multiple: true, ...(short === undefined ? {} : { short }) };
  }
  return flags;
}

function optionsOf({ keys = {} }: Tool, flags: Flags, command: RecordedCommand): Table {
  const options = Object.entries(keys).map(
    ([key, schema]) => [key, valueOf(flagOf(key), schema, flags, command)] as const,
  );
  return Object.fromEntries(options.filter(([, value]) => value !== undefined));
}

/** Each choice of an `enum` is a flag of its own, and a key that may hold a list can be repeated. */
function valueOf(flag: string, schema: Schema, flags: Flags, command: RecordedCommand): unknown {
  if (schema.enum) return schema.enum.findLast((choice) => choice in flags);
  if (schema.type === "boolean") return isOn(flag, flags);
  const texts = [flags[flag]].flat().filter((one) => typeof one === "string");
  const text = texts.at(-1);
  if (text === undefined || texts.some((one) => EXPANSION.test(one))) return undefined;
  if (schema.type !== "integer") return schema.anyOf && texts.length > 1 ? texts : text;

  const { minimum = 0, maximum = Infinity } = schema;
  const number = Number(/^=?(\d+)$/.exec(text)?.[1]);
  if (number >= minimum && number <= maximum) return number;
  throw new Problem({
    code: "bad-command",
    message: `${command.label} gives ${command.tool} "${text}" for --${flag}`,
    remedy: `Give a whole number from ${minimum}${maximum < Infinity ? ` to ${maximum}` : " up"}.`,
    place: startOfFile(command.origin),
  });
}

/** markdown-toc spells its flags in camel case. */
function isOn(flag: string, flags: Flags): boolean | undefined {
  const given = Object.keys(flags).map(flagOf);
  return given.includes(`no-${flag}`) ? false : given.includes(flag) || undefined;
}

function stagedMatcher(folder: string, glob: string): (path: string) => boolean {
  // As a list, a negated pattern would have nothing to take paths away from.
  const globs = /^!(?!\()/.test(glob) ? ["**", glob] : [glob.replace(/^!\(/, "**/!(")];
  const matches = globMatcher(folder, globs, { anyDepth: true });
  return (path) => isWithin(folder, path) && matches(path);
}

function hookMatcher(
  folder: string,
  { files, exclude }: NonNullable<RecordedCommand["hookFilter"]>,
): (path: string) => boolean {
  const [wanted, unwanted] = [files.map(fromPython), exclude.map(fromPython)];
  return (path) =>
    isWithin(folder, path) &&
    wanted.every((pattern) => pattern?.test(below(folder, path))) &&
    unwanted.every((pattern) => pattern?.test(below(folder, path)) === false);
}

/** Undefined for a pattern that JavaScript cannot read. Its hook then names no file. */
function fromPython(pattern: string): RegExp | undefined {
  const [head = "", flags = ""] = /^\s*\(\?([a-z]+)\)/.exec(pattern) ?? [];
  const rest = pattern.slice(head.length);
  const compact = flags.includes("x") ? rest.replace(/(\\.|\[[^\]]*\])|\s+|#.*/g, "$1") : rest;
  try {
    const source = compact.replaceAll("(?P<", "(?<").replace(/^\\A/, "^").replace(/\\Z$/, "$");
    return new RegExp(source, flags.includes("i") ? "i" : "");
  } catch {
    return undefined;
  }
}
