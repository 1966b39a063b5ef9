// Git by itself: scripts in its hooks folder, or commands in its config.
import { join } from "node:path";
import { shellWord } from "../../text/quoting.js";
import {
  addToHook,
  argumentsFor,
  linesFor,
  optInLines,
  OWN_COMMAND_KEY,
  PACKAGE_FOLDER,
  type HookName,
} from "../hook-script.js";
import type { Step } from "../step.js";
import type { Survey } from "../survey.js";
import { forHooks, requireInstalled, type Launch, type Manager, type Request } from "./manager.js";

const THIS_COPY = join(PACKAGE_FOLDER, "dist", "cli", "main.cjs").replaceAll("\\", "/");
const OURS: Launch = { program: "docs-staged", args: [] };

export const launchFor = (hook: HookName, { runner }: Request): Launch =>
  (hook === "pre-commit" ? runner : undefined) ?? { ...OURS, args: argumentsFor(hook) };

/** Has a shell script start a program, unless it does. `command` is undefined for the default. */
export function addCall(
  survey: Survey,
  path: string,
  hook: HookName,
  { program, args }: Launch,
  command = survey.localCommand(program),
): Step[] {
  // Our own arguments are in the lines already.
  const words =
    program !== OURS.program && args.length > 0 ? [...(command ?? [program]), ...args] : command;
  return [addToHook(path, survey.read(path), linesFor(hook, program, words), program)];
}

/** What is never committed may name the copy that is running, where the project has none. */
function privateCommand(survey: Survey, program: string): string[] | undefined {
  return survey.localCommand(program) ?? (program === OURS.program ? [THIS_COPY] : undefined);
}

function setConfig(purpose: string, ...args: string[]): Step {
  const command: [string, ...string[]] = ["git", "config", "--local", ...args];
  return { kind: "run", command, shown: command.map(shellWord).join(" "), purpose };
}

function privateLine(survey: Survey, { program, args }: Launch): string {
  return [...(privateCommand(survey, program) ?? [program]), ...args].map(shellWord).join(" ");
}

export function requireExecutable(survey: Survey, path: string): Step[] {
  if (!survey.read(path)?.text.trim() || survey.isExecutable(path)) return [];
  const reason = `${path} is not executable, so git does not run it`;
  return [{ kind: "manual", path, reason, remedy: `Run: chmod +x ${shellWord(path)}` }];
}

function wireFile(survey: Survey, hook: HookName, launch: Launch): Step[] {
  const path = survey.hookFile(hook);
  const before = survey.read(path);
  const inert = requireExecutable(survey, path);
  if (inert.length > 0 && before?.text.includes(launch.program)) return inert;
  if (survey.hooksScope === "shared") {
    const hasLines = before?.text.includes(`git config --local ${OWN_COMMAND_KEY}`);
    return [
      ...(hasLines
        ? []
        : [
            addToHook(path, before, optInLines(hook), "docs-staged where a repository asks for it"),
          ]),
      ...inert,
    ];
  }
  const isPrivate = survey.hooksScope === "private";
  const command = isPrivate ? privateCommand(survey, launch.program) : undefined;
  return [
    ...addCall(survey, path, hook, launch, command),
    ...inert,
    ...(command?.[0] === THIS_COPY || hook !== "pre-commit"
      ? []
      : requireInstalled(survey, launch.program)),
  ];
}

export const plainGit: Manager = {
  name: "git",
  isCalled: () => false,
  isConfigured: () => false,
  wire(survey, request) {
    const { hooks } = request;
    const isShared = survey.hooksScope === "shared";
    if (isShared && survey.canConfigureHooks) return gitConfig.wire(survey, request);
    const asks = isShared && survey.ownCommand === undefined;
    const purpose = "asks the shared hook to run docs-staged here";
    return [
      ...hooks.flatMap((hook) =>
        forHooks([hook], wireFile(survey, hook, launchFor(hook, request))),
      ),
      ...forHooks(asks ? hooks : [], [
        setConfig(purpose, OWN_COMMAND_KEY, privateLine(survey, OURS)),
      ]),
    ];
  },
};

export const gitConfig: Manager = {
  name: "git-config",
  // A script in the hooks folder runs after the configured ones, and we want to be last.
  isCalled: (survey) =>
    survey.configuredHooks["pre-commit"].length > 0 &&
    !survey.isExecutable(survey.hookFile("pre-commit")),
  isConfigured: () => false,
  wire(survey, request) {
    if (!survey.canConfigureHooks) {
      const reason = "this git does not run hooks that are set in its config";
      const remedy = "Use git 2.54 or later, or leave out --manager.";
      return forHooks(request.hooks, [{ kind: "manual", reason, remedy }]);
    }
    return request.hooks.flatMap((hook) => {
      const launch = launchFor(hook, request);
      const section = `hook.${launch.program}${hook === "pre-push" ? "-pushed" : ""}`;
      const line = privateLine(survey, launch);
      const isNamed = hook === "pre-merge-commit" && hook !== request.hooks[0] && !request.runner;
      return forHooks(
        [hook],
        [
          ...(isNamed ? [] : [setConfig("names the hook", `${section}.command`, line)]),
          setConfig(`runs it as ${hook}`, "--replace-all", `${section}.event`, hook, `^${hook}$`),
        ],
      );
    });
  },
};
