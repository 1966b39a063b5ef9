// The two managers whose hooks are shell scripts: husky, and git by itself.
import { join } from "node:path";
import { fromRoot } from "../../commands/arguments.js";
import { inFolder, isWithin } from "../../text/paths.js";
import {
  addToHook,
  HOOK_NAMES,
  hookRuns,
  PACKAGE_FOLDER,
  requireExecutable,
  type HookLine,
} from "../hook-script.js";
import type { Step } from "../step.js";
import type { Survey } from "../survey.js";
import { addTask, hasTask } from "./lint-staged-config.js";
import { activate, requireInstalled, type Manager } from "./manager.js";

type Form = "line" | "task";

/** Our own line sees deletions, and runs once lint-staged has put hidden lines back. */
async function wireFolder(
  survey: Survey,
  folder: string,
  form: Form,
  ours: HookLine["command"],
): Promise<Step[]> {
  const pathOf = (name: string): string => inFolder(folder, name);
  const runsAsTask =
    (await hasTask(survey)) && hookRuns(survey, pathOf("pre-commit"), "lint-staged");
  const lines = HOOK_NAMES.flatMap((name) => {
    const isTask = name === "pre-commit" && (form === "task" || runsAsTask);
    const program = isTask ? "lint-staged" : "docs-staged";
    return addToHook(survey, {
      path: pathOf(name),
      name,
      program,
      command: isTask ? survey.localCommand(program) : ours,
    });
  });
  if (form === "line") return lines;
  return [...(await addTask(survey)), ...lines, ...requireInstalled(survey, "lint-staged")];
}

async function wireGit(survey: Survey, form: Form): Promise<Step[]> {
  const { root, hooksFolder, repository } = survey;
  const local = survey.localCommand("docs-staged");
  // A hook that is never committed may name this copy. One that other repositories share must.
  const isPrivate = isWithin(fromRoot(root, root, repository.commonDir), hooksFolder);
  const isShared = !isPrivate && hooksFolder.startsWith("../");
  const namesThisCopy = isShared || (isPrivate && !local);
  const command = namesThisCopy ? [join(PACKAGE_FOLDER, "dist", "cli", "main.cjs")] : local;
  return [
    ...(await wireFolder(survey, hooksFolder, form, command)),
    ...HOOK_NAMES.flatMap((name) => requireExecutable(survey, inFolder(hooksFolder, name))),
    ...(namesThisCopy && form === "line" ? [] : requireInstalled(survey, "docs-staged")),
  ];
}

async function wireHusky(survey: Survey, form: Form): Promise<Step[]> {
  const installed = /^(.*)\/_$/.exec(survey.hooksFolder)?.[1];
  // Before version 9, husky had git run the scripts themselves.
  const folder = installed ?? survey.find(".husky") ?? ".husky";
  const isActive =
    installed === undefined
      ? survey.hooksFolder === folder
      : survey.has(`${installed}/_/pre-commit`);
  return [
    ...(await wireFolder(survey, folder, form, survey.localCommand("docs-staged"))),
    ...activate(survey, "husky", folder === ".husky" ? [] : [folder], isActive),
    ...(isActive ? [] : requirePrepare(survey)),
    ...requireInstalled(survey, "docs-staged"),
  ];
}

/** Each clone has to run husky once, which `husky init` leaves to a script. */
function requirePrepare({ manifests }: Survey): Step[] {
  const scripts = JSON.stringify(manifests.map((manifest) => manifest.scripts));
  if (manifests.length === 0 || scripts.includes("husky")) return [];
  const reason = "no script of package.json runs husky, so other clones get no hook";
  return [{ kind: "manual", reason, remedy: 'Add "prepare": "husky" to its scripts.' }];
}

export const husky: Manager = {
  name: "husky",
  isInUse: (survey) =>
    survey.hooksFolder.endsWith("/_") ||
    survey.find(".husky") !== undefined ||
    survey.dependsOn("husky"),
  wire: (survey) => wireHusky(survey, "line"),
};

export const git: Manager = {
  name: "git",
  isInUse: () => true,
  wire: (survey) => wireGit(survey, "line"),
};

/** Only on request. */
export const lintStaged: Manager = {
  name: "lint-staged",
  isInUse: () => false,
  wire: (survey) => (husky.isInUse(survey) ? wireHusky : wireGit)(survey, "task"),
};
