import type { Step } from "../step.js";
import type { Survey } from "../survey.js";

export interface Manager {
  readonly name: string;
  isInUse(survey: Survey): boolean;
  /** What is left to do before a commit runs docs-staged. Nothing, once it is wired. */
  wire(survey: Survey): Step[] | Promise<Step[]>;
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
  if (
    command === "yarn" ||
    (command !== undefined && survey.has(command)) ||
    survey.isOnPath(program)
  )
    return [];
  const manager = survey.packageManager;
  const source = program === "docs-staged" ? "GIT_URL_OR_TARBALL" : program;
  const remedy = `Run: ${command === undefined ? `${ADD_COMMANDS[manager]} ${source}` : `${manager} install`}`;
  return [
    { kind: "manual", reason: `${program} is not installed, so the hook cannot run`, remedy },
  ];
}

/** Has a manager put its own hooks in place, unless they are there. */
export function activate(
  survey: Survey,
  program: string,
  args: readonly string[],
  isActive: boolean,
): Step[] {
  if (isActive) return [];
  const missing = requireInstalled(survey, program);
  const [file = program, ...rest] = survey.localCommand(program) ?? [];
  const shown = [program, ...args].join(" ");
  if (missing.length === 0)
    return [
      { kind: "run", command: [file, ...rest, ...args], shown, purpose: `has git call ${program}` },
    ];
  return [
    {
      kind: "manual",
      reason: `git does not call ${program} yet`,
      remedy: `Install ${program}, and run: ${shown}`,
    },
  ];
}
