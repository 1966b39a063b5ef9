import { shellWord } from "../../text/quoting.js";
import { readConfig } from "../edit-config.js";
import { bearsOn, type HookName } from "../hook-script.js";
import type { Step } from "../step.js";
import type { Survey, Task } from "../survey.js";

/** How a hook starts a runner of tasks, such as lint-staged. */
export interface Launch {
  readonly program: string;
  readonly args: readonly string[];
}

export interface Request {
  /** The hooks that do not run docs-staged yet. */
  readonly hooks: readonly HookName[];
  /** What `pre-commit` is to start in place of docs-staged. */
  readonly runner?: Launch;
}

/** A way to have git run hooks. */
export interface Manager {
  readonly name: string;
  /** Settings of the environment, as `NAME=VALUE`. */
  readonly switchedOffBy?: readonly string[];
  /** Whether hooks that are there go on running once it is installed. */
  readonly keepsOtherHooks?: boolean;
  /** Whether it overwrites the file of each hook that its config lists. */
  readonly replacesHooks?: boolean;
  /** Whether git runs its hooks. */
  isCalled(survey: Survey): boolean;
  isConfigured(survey: Survey): boolean;
  /** Whether it generated a hook's file. It then has `tasks`. */
  wrote?(survey: Survey, path: string): boolean;
  /** What its config has a hook run. */
  tasks?(survey: Survey, hook: HookName): Task[];
  wire(survey: Survey, request: Request): Step[];
}

/** For a manager that leaves a sign in each hook that it generates. */
export function signedWith(sign: RegExp): Required<Pick<Manager, "wrote" | "isCalled">> {
  const wrote = (survey: Survey, path: string): boolean => sign.test(survey.read(path)?.text ?? "");
  return {
    wrote,
    isCalled(survey) {
      const { liveHooks } = survey;
      const commit = survey.hookFile("pre-commit");
      return (liveHooks.includes(commit) ? [commit] : liveHooks).some((one) => wrote(survey, one));
    },
  };
}

/** Undefined for a file that is missing, or is a script. */
export function configAt(survey: Survey, path: string): unknown {
  const source = survey.read(path);
  return source && readConfig(source);
}

export const namesUs = ({ line }: Pick<Task, "line">): boolean =>
  /(?<![\w-])docs-staged(?![\w-])(?! update)/.test(line);

/** A step for these hooks matters as much as the first of them. */
export function forHooks(hooks: readonly HookName[], steps: readonly Step[]): Step[] {
  const [first] = hooks;
  return first ? steps.map((step) => ({ bearsOn: bearsOn(first), ...step })) : [];
}

const ADD_COMMANDS = {
  npm: "npm install -D",
  pnpm: "pnpm add -D",
  yarn: "yarn add -D",
  bun: "bun add -d",
};

/** A hook never downloads a program, so the user has to install a missing one. */
export function requireInstalled(survey: Survey, program: string): Step[] {
  const [command] = survey.localCommand(program) ?? [];
  const isLocal = command === "yarn" || (command !== undefined && survey.has(command));
  if (isLocal || survey.isOnPath(program)) return [];
  const manager = survey.packageManager;
  const source = program === "docs-staged" ? "GIT_URL_OR_TARBALL" : program;
  const remedy = `Run: ${command === undefined ? `${ADD_COMMANDS[manager]} ${source}` : `${manager} install`}`;
  return [
    { kind: "manual", reason: `${program} is not installed, so the hook cannot run`, remedy },
  ];
}

export interface Activation {
  readonly args: readonly string[];
  /** The hooks that run today, and would not afterwards. */
  readonly ends?: readonly string[];
  /** A setting of the environment under which it does nothing. */
  readonly skippedBy?: string;
  readonly folder?: string;
}

/** Has a manager put its own hooks in place. */
export function activate(survey: Survey, program: string, activation: Activation): Step {
  const { args, ends = [], skippedBy, folder = "" } = activation;
  const shown = [program, ...args].join(" ");
  const leave = (cause: string, first: string): Step => ({
    kind: "manual",
    reason: `git does not call ${program} yet, and ${cause}`,
    remedy: `${first}, and run: ${shown}`,
  });
  if (ends.length > 0)
    return leave(`that would switch off ${ends.join(", ")}`, `Move what they do to ${program}`);
  if (skippedBy && survey.isSet(skippedBy))
    return leave(`${skippedBy} keeps it from installing`, "Unset that");
  if (requireInstalled(survey, program).length > 0)
    return leave("it is not installed", `Install ${program}`);

  const [file = program, ...rest] = survey.localCommand(program) ?? [];
  const purpose = `has git call ${program}`;
  if (file !== "yarn") {
    const path = file.includes("/") ? `${survey.root}/${file}` : file;
    return { kind: "run", command: [path, ...args], shown, folder, purpose };
  }
  // Yarn starts a program in the folder of its package, where husky would do nothing.
  const words = [program, ...args].map(shellWord).join(" ");
  const line = `cd ${shellWord(`${survey.root}/${folder}`)} && ${words}`;
  return { kind: "run", command: [file, ...rest.slice(0, -2), "exec", line], shown, purpose };
}
