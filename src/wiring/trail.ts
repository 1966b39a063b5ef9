// Follows a git hook through scripts and managers' configs to the programs that it starts.
import { posix } from "node:path";
import { ownValue } from "../formats/data/values.js";
import { programOf, toCall, type Call } from "../formats/shell/calls.js";
import { readShellScript } from "../formats/shell/script.js";
import { folderOf, isScript } from "../text/paths.js";
import { isShellScript, withPlainCalls, type HookName } from "./hook-script.js";
import { namesUs } from "./managers/manager.js";
import { MANAGERS, RUNNERS } from "./managers/table.js";
import type { Survey, Task } from "./survey.js";

/** A program that a hook starts. Its `folder` starts at the root. */
export interface Started extends Call, Pick<Task, "origin" | "doubt" | "isProvided"> {
  readonly name: string;
  /** Whether the commit goes on when it fails. */
  readonly mayFailUnnoticed: boolean;
}

interface Route extends Task {
  readonly mayFailUnnoticed?: boolean;
  readonly depth: number;
}

const MOST_STEPS = 8;
const STARTS_NOTHING =
  /^(?:echo|printf|\[\[?|test|command|which|type|hash|grep|git|set|export|cat)$/;
const RECIPES = new Map(Object.entries({ make: "Makefile", just: "justfile" }));

/** Everything that git starts for a hook, as far as reading can tell. */
export function trailOf(survey: Survey, hook: HookName): Started[] {
  const configured = survey.configuredHooks[hook].map(({ name, command }) => ({
    line: command,
    origin: `hook.${name}.command in git's config`,
  }));
  const path = survey.hookFile(hook);
  const script = survey.isExecutable(path) ? survey.read(path)?.text : undefined;
  const manager = MANAGERS.find((one) => script !== undefined && one.wrote?.(survey, path));
  const own = manager?.tasks?.(survey, hook) ?? (script === undefined ? [] : [survey.task(path)]);
  return [...configured, ...own].flatMap((task) => follow(survey, hook, { ...task, depth: 0 }));
}

function follow(survey: Survey, hook: HookName, route: Route): Started[] {
  const { line, origin, depth } = route;
  if (depth > MOST_STEPS) return [];
  if (route.isOpaque) return mentionIn(line, route);
  const text = withPlainCalls(line, survey.ownCommand)
    .replace(/\$\(dirname [^()]*\)/g, () => folderOf(origin) || ".")
    .replaceAll("$(git rev-parse --show-toplevel)", () => survey.root);
  let outerFolder = route.folder ?? "";
  let folder = outerFolder;
  return readShellScript(text, route.stopsOnFailure).commands.flatMap((command) => {
    const call = toCall(command.words);
    if (!command.isInSubshell) folder = outerFolder;
    if (call.program === "cd") folder = survey.pathFrom(folder, call.args[0] ?? ".");
    if (!command.isInSubshell) outerFolder = folder;
    if (STARTS_NOTHING.test(call.program) || /^(?:cd|)$/.test(call.program)) return [];
    const started: Started = {
      ...call,
      name: programOf(call),
      folder: survey.pathFrom(folder, call.folder),
      lookup: call.lookup === "path" && route.findsPackages ? "package" : call.lookup,
      origin,
      isProvided: route.isProvided,
      doubt:
        route.doubt ?? (command.isConditional ? `${origin} runs it under a condition` : undefined),
      mayFailUnnoticed: route.mayFailUnnoticed === true || command.mayFailUnnoticed,
    };
    const { doubt, mayFailUnnoticed } = started;
    const tasks = tasksOf(survey, hook, started).flatMap((task) =>
      follow(survey, hook, {
        folder: started.folder,
        findsPackages: started.lookup !== "path",
        ...task,
        doubt: doubt ?? task.doubt,
        mayFailUnnoticed,
        depth: depth + 1,
      }),
    );
    return scriptOf(survey, started) === undefined ? [started, ...tasks] : tasks;
  });
}

function scriptOf(survey: Survey, { lookup, folder, program }: Started): string | undefined {
  const scripts = lookup === "script" ? survey.manifestIn(folder)?.scripts : undefined;
  const line = ownValue(scripts, program);
  return typeof line === "string" ? line : undefined;
}

/** What a program goes on to run. */
function tasksOf(survey: Survey, hook: HookName, started: Started): readonly Task[] {
  const { name, program, args, folder, origin } = started;
  const script = scriptOf(survey, started);
  if (script !== undefined) {
    const line = [script, ...args.filter((word) => word !== "--")].join(" ");
    return [{ line, origin: posix.join(folder, "package.json") }];
  }
  if (name === "docs-staged") return [];
  const runner = RUNNERS.find((one) => one.name === name);
  if (runner) return runner.tasks(survey, started);
  const manager = MANAGERS.find((one) => one.name === name);
  if (manager?.tasks && args.some((word) => /^(?:run|hook-impl)$/.test(word)))
    return manager.tasks(survey, hook);

  const path = survey.pathFrom(folder, RECIPES.get(name) ?? program);
  const text = path.includes("node_modules/") ? undefined : survey.read(path)?.text;
  if (text === undefined) return [{ line: args.join(" "), origin, isOpaque: true }];
  const isOpaque = RECIPES.has(name) || isScript(path) || !isShellScript(text);
  return [{ line: text, origin: path, isOpaque }];
}

/** Of what is no shell, only a mention can be seen. */
function mentionIn(text: string, { origin }: Route): Started[] {
  if (!namesUs({ line: text.replace(/^\s*(?:#|\/\/).*/gm, "") })) return [];
  const call = { program: "", args: [], folder: "", lookup: "path" } as const;
  const doubt = `${origin} names it in a way that only a run could follow`;
  return [{ ...call, name: "docs-staged", origin, doubt, mayFailUnnoticed: false }];
}
