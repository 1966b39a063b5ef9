// The calls of other tools that a project has written down. They are read, and never run.
import { posix } from "node:path";
import { Problem } from "../core/diagnostic.js";
import { parseData } from "../formats/data/formats.js";
import { entriesOf, listOf, ownValue } from "../formats/data/values.js";
import { programOf, toCall } from "../formats/shell/calls.js";
import { readShellScript } from "../formats/shell/script.js";
import { folderOf, nameOf } from "../text/paths.js";
import type { Source } from "../text/source.js";
import type { KnownTools } from "./tools.js";

interface ToolCall {
  readonly tool: string;
  readonly args: readonly string[];
  /** Its working folder. */
  readonly folder: string;
  readonly version?: string;
}

export interface RecordedCommand extends ToolCall {
  /** The file that holds it, and what it is there, such as `the script "docs"`. */
  readonly origin: string;
  readonly label: string;
  /** Whether it prints its result, so that the files that it names are templates. */
  readonly onlyPrints: boolean;
  /** The files that lint-staged adds to its arguments. */
  readonly stagedGlob?: string;
  /** Those that pre-commit adds: Python patterns that must all match, and that must not. */
  readonly hookFilter?: { readonly files: readonly string[]; readonly exclude: readonly string[] };
}

type KnownCall = Omit<RecordedCommand, "origin" | "label">;

const MOST_NESTED_SCRIPTS = 3;

const textsOf = (...values: unknown[]): string[] =>
  values.flat(2).filter((one) => typeof one === "string");
const versionIn = (specifier: string): string | undefined => /.@(\d[^/]*)$/.exec(specifier)?.[1];

/** Every call in a line. `added` are the arguments that its last command gets besides its own. */
function callsIn(
  line: string,
  start: string,
  added: readonly string[],
  scripts?: unknown,
  depth = 0,
): ToolCall[] {
  let [outer, folder] = [start, start];
  return readShellScript(line).commands.flatMap(({ words, isInSubshell }, index, all) => {
    const call = toCall(index === all.length - 1 ? [...words, ...added] : words);
    if (!isInSubshell) folder = outer;
    if (call.program === "cd") folder = posix.join(folder, call.args[0] ?? ".");
    if (!isInSubshell) outer = folder;
    const args = call.lookup === "script" ? call.args.filter((word) => word !== "--") : call.args;
    const script = call.lookup === "script" ? ownValue(scripts, call.program) : undefined;
    if (typeof script === "string")
      return depth < MOST_NESTED_SCRIPTS ? callsIn(script, start, args, scripts, depth + 1) : [];
    const own = posix.join(folder, call.folder, ".").replace(/^\.$/, "");
    return { tool: programOf(call), args, folder: own, version: versionIn(call.program) };
  });
}

/** Those of the calls that are of a tool whose tags we read. */
function ofTools(calls: readonly ToolCall[], known: KnownTools): KnownCall[] {
  return calls.flatMap((call) => {
    const command = known.all.find(({ name }) => name === call.tool)?.command;
    return command ? { ...call, onlyPrints: !command.counts(call.args) } : [];
  });
}

/** Those in `scripts` and `lint-staged`. */
export function commandsInManifest(
  origin: string,
  manifest: unknown,
  known: KnownTools,
): RecordedCommand[] {
  const scripts = ownValue(manifest, "scripts");
  const callsOf = (lines: unknown): KnownCall[] =>
    ofTools(
      textsOf(lines).flatMap((line) => callsIn(line, folderOf(origin), [], scripts)),
      known,
    );
  return [
    ...entriesOf(scripts).flatMap(([name, line]) =>
      callsOf(line).map((call) => ({ ...call, origin, label: `the script "${name}"` })),
    ),
    ...entriesOf(ownValue(manifest, "lint-staged")).flatMap(([stagedGlob, lines]) => {
      const label = `the lint-staged task for "${stagedGlob}"`;
      return callsOf(lines).map((call) => ({ ...call, origin, label, stagedGlob }));
    }),
  ];
}

/** Those in a config of pre-commit. One that does not parse has none: pre-commit reports it. */
export async function commandsInHooks(
  source: Source,
  known: KnownTools,
): Promise<RecordedCommand[]> {
  const config = await parseData(source, "yaml").catch((error: unknown) => {
    if (error instanceof Problem) return undefined;
    throw error;
  });
  return listOf(ownValue(config, "repos")).flatMap((repo) =>
    listOf(ownValue(repo, "hooks")).flatMap((hook) => {
      const patterns = (key: string): string[] =>
        textsOf(ownValue(config, key), ownValue(hook, key));
      const filter = { files: patterns("files"), exclude: patterns("exclude") };
      return callsOfHook(hook, repo, folderOf(source.path), known).map((call) => ({
        ...call,
        origin: source.path,
        label: `the hook "${String(ownValue(hook, "id"))}"`,
        hookFilter: ownValue(hook, "pass_filenames") === false ? undefined : filter,
      }));
    }),
  );
}

function callsOfHook(hook: unknown, repo: unknown, folder: string, known: KnownTools): KnownCall[] {
  const [id = ""] = textsOf(ownValue(hook, "id"));
  const repoName = nameOf(String(ownValue(repo, "repo")).replace(/(?:\.git)?\/?$/, ""));
  const defaults = ownValue(known.all.find(({ name }) => name === id)?.command?.hookArgs, repoName);
  const args = listOf(ownValue(hook, "args") ?? defaults).map(String);
  const inEntry = textsOf(ownValue(hook, "entry"))
    .flatMap((entry) => callsIn(entry, folder, args))
    .filter(({ tool }) => known.programs.includes(tool));
  const calls: ToolCall[] = inEntry.length > 0 ? inEntry : [{ tool: id, args, folder }];

  return ofTools(calls, known).map((call) => {
    const dependency = textsOf(ownValue(hook, "additional_dependencies")).find((one) =>
      one.startsWith(`${call.tool}@`),
    );
    const [rev] = repoName === call.tool ? textsOf(ownValue(repo, "rev")) : [];
    // A `rev` may be a commit's id, which can start with a digit.
    const tagged = /^v?(\d+\.[\d.]+)$/.exec(rev ?? "")?.[1];
    return { ...call, version: call.version ?? versionIn(dependency ?? "") ?? tagged };
  });
}
