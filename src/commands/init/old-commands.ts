// The hooks and scripts that run a tool whose work is now ours. We never remove one.
import { isDeepStrictEqual } from "node:util";
import type { DialectSettings } from "../../config/config.js";
import type { Diagnostic } from "../../core/diagnostic.js";
import { readCommands, type ReadCommand } from "../../dialects/command-options.js";
import type { Dialect } from "../../dialects/dialect.js";
import { commandsAround } from "../../session/dialect-slots.js";
import type { ConfiguredDocs } from "../../session/discover.js";
import type { ConfiguredProject } from "../../session/project.js";
import { startOfFile } from "../../text/source.js";
import type { Started } from "../../wiring/trail.js";

export interface OldCommands {
  readonly tool: string;
  readonly commands: readonly ReadCommand[];
  /** The entry under `dialects` that would replace these commands. Undefined if none can. */
  readonly settings: DialectSettings | undefined;
}

const CAN_GO = "That call can go: remove it when you like.";

/** `paths` are the project's documents with blocks of that dialect, which all render. */
export async function findOldCommands(
  { reader }: ConfiguredDocs,
  { folder, config }: ConfiguredProject,
  dialect: Dialect,
  paths: readonly string[],
): Promise<OldCommands> {
  const recorded = (await commandsAround(folder, reader)).filter(
    ({ tool }) => tool === dialect.name,
  );
  const commands = readCommands(dialect, recorded);
  const naming = paths.map((path) => commands.findLast((command) => command.names(path)));
  const old = { tool: dialect.name, commands, settings: undefined };

  const unspecific = dialect.command?.limitsFiles
    ? commands.findLast(({ namesFiles }) => !namesFiles)
    : undefined;
  const [options = {}, ...others] = naming.map(
    (command) => (command ?? unspecific)?.options() ?? {},
  );
  if (!others.every((other) => isDeepStrictEqual(other, options))) return old;
  if (!dialect.command?.limitsFiles) return { ...old, settings: options };

  // A command in another folder has paths that an entry would read from the wrong place.
  if (commands.some((command) => command.folder !== folder)) return old;
  const entry = config.dialects?.[dialect.name];
  const hasFiles = typeof entry === "object" && entry.files !== undefined;
  if (hasFiles || !commands.some(({ namesFiles }) => namesFiles))
    return { ...old, settings: options };
  if (naming.includes(undefined) || commands.some(({ hookFilter }) => hookFilter)) return old;
  const files = commands.flatMap(({ operands, stagedGlob }) =>
    stagedGlob === undefined
      ? operands
      : [...operands, stagedGlob.includes("/") ? stagedGlob : `**/${stagedGlob}`],
  );
  return { ...old, settings: { files: [...new Set(files)], ...options } };
}

/** Says whether each old command can be removed. `entry` is the dialect's in the config. */
export function adviceOn(
  { tool, commands, settings }: OldCommands,
  entry: DialectSettings,
  started: readonly Started[],
): Diagnostic[] {
  const lacking = Object.entries(settings ?? {}).filter(([key]) => !(key in entry));
  const remedy = !settings
    ? "It need not be run, but keep it written down: its files and options are read from it."
    : lacking.length > 0
      ? `That call can go once "dialects": { "${tool}": … } in the config has ${JSON.stringify(Object.fromEntries(lacking))}.`
      : CAN_GO;
  const note = (origin: string, label: string, advice: string): Diagnostic => ({
    severity: "note",
    code: "old-tool",
    message: `${label} runs ${tool}, whose blocks docs-staged now keeps in sync`,
    remedy: advice,
    place: startOfFile(origin),
  });
  const inHooks = started.filter(
    ({ name, origin }) => name === tool && !commands.some((command) => command.origin === origin),
  );
  return [
    ...commands.map(({ origin, label }) => note(origin, label, remedy)),
    ...inHooks.map(({ origin }) => note(origin, "the hook", CAN_GO)),
  ];
}
