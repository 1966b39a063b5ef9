import { posix } from "node:path";
import { MANIFEST } from "../../config/file-names.js";
import { versionParts } from "../../config/versions.js";
import { ownValue } from "../../formats/data/values.js";
import { inFolder, nameOf } from "../../text/paths.js";
import { shellWord } from "../../text/quoting.js";
import { HOOK_NAMES, type HookName } from "../hook-script.js";
import type { Step } from "../step.js";
import type { Survey, Task } from "../survey.js";
import { addCall, launchFor, requireExecutable } from "./git.js";
import {
  activate,
  configAt,
  forHooks,
  requireInstalled,
  signedWith,
  type Manager,
} from "./manager.js";

const OLD_CONFIGS = [".huskyrc", ".huskyrc.json", ".huskyrc.yaml", ".huskyrc.yml"];
const OLD_SCRIPTS = [".huskyrc.js", ".huskyrc.cjs", "husky.config.js", "husky.config.cjs"];

/** From version 9, git calls scripts that husky generates in `_`. Before, it ran the user's own. */
function calledFolder({ hooksFolder }: Survey): string | undefined {
  if (nameOf(hooksFolder) === ".husky") return hooksFolder;
  return /^(.*)\/_$/.exec(hooksFolder)?.[1];
}

const folderOf = (survey: Survey): string =>
  calledFolder(survey) ?? survey.find(".husky") ?? ".husky";

/** Undefined if it is not installed. */
function majorOf(survey: Survey): number | undefined {
  const path = survey.find(`node_modules/husky/${MANIFEST}`);
  const version = path === undefined ? undefined : ownValue(configAt(survey, path), "version");
  return typeof version === "string" ? versionParts(version)[0] : undefined;
}

function activation(survey: Survey): Step[] {
  const folder = folderOf(survey);
  const args = [
    ...((majorOf(survey) ?? 9) < 9 ? ["install"] : []),
    ...(folder === ".husky" ? [] : [folder]),
  ];
  const ends = calledFolder(survey) === undefined ? survey.liveHooks : [];
  const steps = [activate(survey, "husky", { args, ends, skippedBy: "HUSKY=0" })];

  const [own] = survey.packageFolders;
  const scripts = JSON.stringify(survey.manifests.map((manifest) => manifest.scripts));
  if (own === undefined || scripts.includes("husky")) return steps;
  // husky does nothing unless it is run in the root.
  const up = own === "" ? "" : `cd ${posix.relative(`/${own}`, "/")} && `;
  const script = survey.localCommand("husky")?.[0] === "yarn" ? "postinstall" : "prepare";
  return steps.concat({
    kind: "manual",
    bearsOn: "nothing",
    reason: "no script of package.json runs husky, so other clones get no hook",
    remedy: `Add "${script}": "${up}${["husky", ...args].map(shellWord).join(" ")}" to its scripts.`,
  });
}

export const husky: Manager = {
  name: "husky",
  switchedOffBy: ["HUSKY=0"],
  isCalled: (survey) => calledFolder(survey) !== undefined,
  isConfigured: (survey) => survey.find(".husky") !== undefined,
  wrote: (survey) => survey.hooksFolder.endsWith("/_"),
  tasks(survey, hook) {
    const task = survey.task(inFolder(folderOf(survey), hook));
    return [{ ...task, isOpaque: false, findsPackages: true, stopsOnFailure: true }];
  },
  wire(survey, request) {
    const folder = folderOf(survey);
    const runsOwnScripts = survey.hooksFolder === folder;
    const isActive =
      runsOwnScripts || (husky.isCalled(survey) && survey.has(survey.hookFile("pre-commit")));
    const calls = request.hooks.flatMap((hook) => {
      const path = inFolder(folder, hook);
      const launch = launchFor(hook, request);
      const inert = runsOwnScripts ? requireExecutable(survey, path) : [];
      // A fresh clone has the lines, and lacks only what husky generates.
      const hasLines =
        (!isActive || inert.length > 0) &&
        survey
          .read(path)
          ?.text.replace(/^\s*#.*/gm, "")
          .includes(launch.program);
      return forHooks([hook], [...(hasLines ? [] : addCall(survey, path, hook, launch)), ...inert]);
    });
    const rest = [
      ...(isActive ? [] : activation(survey)),
      ...requireInstalled(survey, "docs-staged"),
    ];
    return [...calls, ...forHooks(request.hooks, rest)];
  },
};

function oldTasks(survey: Survey, hook: HookName): Task[] {
  const script = survey.find(...OLD_SCRIPTS);
  if (script !== undefined) return [{ ...survey.task(script), isOpaque: true }];
  const origin = survey.find(...OLD_CONFIGS) ?? survey.find(MANIFEST) ?? MANIFEST;
  const config = configAt(survey, origin);
  const hooks = ownValue(nameOf(origin) === MANIFEST ? ownValue(config, "husky") : config, "hooks");
  const line = ownValue(hooks, hook);
  const folder = posix.dirname(origin);
  return typeof line === "string" ? [{ line, origin, folder, findsPackages: true }] : [];
}

/** Its config is read, and never edited. */
export const husky4: Manager = {
  name: "husky 4",
  switchedOffBy: ["HUSKY_SKIP_HOOKS=1"],
  ...signedWith(/^# husky\n[^]*Created by Husky/m),
  isConfigured: (survey) =>
    majorOf(survey) === undefined
      ? !survey.find(".husky") && HOOK_NAMES.some((hook) => oldTasks(survey, hook).length > 0)
      : (majorOf(survey) ?? 0) <= 4,
  tasks: oldTasks,
  wire(_survey, request) {
    // It keeps the pushed refs from its commands.
    const hooks = request.hooks.filter((hook) => hook !== "pre-push");
    return forHooks(hooks, [
      {
        kind: "manual",
        reason: `husky 4 keeps its hooks in a config that init does not edit, so ${hooks.join(" and ")} must be wired by hand`,
        remedy:
          "Upgrade to husky 9 and run `docs-staged init` again, or add `docs-staged` to those entries under husky's `hooks`.",
      },
    ]);
  },
};
