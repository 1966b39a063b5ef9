// lint-staged and nano-staged, which a hook starts to run tasks on the staged files.
import { posix } from "node:path";
import { MANIFEST } from "../../config/file-names.js";
import { isTable, listOf, ownValue } from "../../formats/data/values.js";
import type { Call } from "../../formats/shell/calls.js";
import { folderOf, foldersAbove, inFolder, isScript, isWithin, nameOf } from "../../text/paths.js";
import { shellWord } from "../../text/quoting.js";
import { addToConfig } from "../edit-config.js";
import type { Step } from "../step.js";
import type { Survey, Task } from "../survey.js";
import { configAt, namesUs, requireInstalled, type Launch } from "./manager.js";

export interface Runner {
  readonly name: string;
  tasks(survey: Survey, call: Call): Task[];
  /** `call` is how the hook starts it, if it does. */
  addTask(survey: Survey, call: Call | undefined): { steps: Step[]; launch: Launch };
}

const SCRIPTS = ["js", "mjs", "cjs", "ts", "mts", "cts"];
/** Any file may feed a block. */
const EVERY_FILE = /^(?:\*|\*\*|\*\*\/\*)$/;

function flagOf({ args }: Call, ...names: string[]): string | undefined {
  const words = args.flatMap((word) => word.split(/=(.*)/s, 2));
  return words.find((_, at) => names.includes(words[at - 1] ?? ""));
}

function runner(name: string, files: readonly [string, ...string[]]): Runner {
  const settingsIn = (survey: Survey, path: string): unknown =>
    nameOf(path) === MANIFEST ? ownValue(configAt(survey, path), name) : configAt(survey, path);
  const folderFor = (survey: Survey, call: Call): string =>
    survey.pathFrom(call.folder, flagOf(call, "--cwd") ?? ".");

  function configFor(survey: Survey, call: Call | undefined): string | undefined {
    const given = call && flagOf(call, "--config", "-c");
    if (call && given !== undefined) return survey.pathFrom(call.folder, given);
    const above = call ? foldersAbove(inFolder(folderFor(survey, call), MANIFEST)) : [];
    return [...above, ...survey.packageFolders, ""]
      .flatMap((folder) => [MANIFEST, ...files].map((file) => inFolder(folder, file)))
      .find(
        (path) => survey.has(path) && (isScript(path) || settingsIn(survey, path) !== undefined),
      );
  }

  function tasks(survey: Survey, call: Call): Task[] {
    const origin = configFor(survey, call);
    if (origin === undefined) return [];
    if (isScript(origin)) return [{ ...survey.task(origin), isOpaque: true }];
    const settings = settingsIn(survey, origin);
    const folder = folderFor(survey, call);
    return Object.entries(isTable(settings) ? settings : {}).flatMap(([glob, lines]) => {
      const doubt = EVERY_FILE.test(glob) ? undefined : `${origin} runs it only for ${glob}`;
      return listOf(lines)
        .flat()
        .map((line) => ({ line: String(line), origin, doubt, folder, findsPackages: true }));
    });
  }

  function addTask(survey: Survey, call: Call | undefined): { steps: Step[]; launch: Launch } {
    const [own] = survey.packageFolders;
    const path =
      configFor(survey, call) ?? (own === undefined ? files[0] : inFolder(own, MANIFEST));
    // A task finds only the programs that are installed at or above the runner's folder.
    const movable = name === "lint-staged" && survey.localCommand(name)?.[0] !== "yarn";
    const folder = call ? folderFor(survey, call) : movable ? folderOf(path) : "";
    const [bin = ""] = survey.localCommand("docs-staged") ?? [];
    const isFound =
      !bin.includes("/") ||
      isWithin(bin.replace(/\/?node_modules\/.*/, ""), inFolder(folder, MANIFEST));
    const value = isFound ? "docs-staged" : shellWord(posix.relative(`/${folder}`, `/${bin}`));
    const keys = nameOf(path) === MANIFEST ? [name, "*"] : ["*"];
    const here = { program: name, args: [], folder, lookup: "path" } as const;
    const edit = addToConfig(
      path,
      survey.read(path),
      [{ keys, value, append: true }],
      "has a docs-staged task",
    );
    const isElsewhere = folderOf(path) !== "" && name === "nano-staged";
    const args = folder === "" ? (isElsewhere ? ["--config", path] : []) : ["--cwd", folder];
    return {
      steps: [
        ...(tasks(survey, call ?? here).some(namesUs) ? [] : [edit]),
        ...requireInstalled(survey, name),
      ],
      launch: { program: name, args },
    };
  }

  return { name, tasks, addTask };
}

export const RUNNERS: readonly Runner[] = [
  runner("lint-staged", [
    ".lintstagedrc.json",
    ".lintstagedrc",
    ...["yaml", "yml", ...SCRIPTS].map((extension) => `.lintstagedrc.${extension}`),
    ...SCRIPTS.map((extension) => `lint-staged.config.${extension}`),
  ]),
  runner("nano-staged", [
    ".nano-staged.json",
    "nano-staged.json",
    ".nanostagedrc",
    ...["js", "cjs", "mjs"].flatMap((extension) => [
      `.nano-staged.${extension}`,
      `nano-staged.${extension}`,
    ]),
  ]),
];
