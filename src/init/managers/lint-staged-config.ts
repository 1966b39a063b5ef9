import { join } from "node:path";
import { fromRoot } from "../../commands/arguments.js";
import { MANIFEST } from "../../config/file-names.js";
import { findConfigFile } from "../../config/find-file.js";
import { ownValue } from "../../data/values.js";
import { inFolder, nameOf } from "../../text/paths.js";
import type { Source } from "../../text/source.js";
import { addToConfig, readConfig } from "../edit-config.js";
import type { Step } from "../step.js";
import type { Survey } from "../survey.js";

const SCRIPTS = ["js", "mjs", "cjs", "ts", "mts", "cts"];
const FILES = [
  ".lintstagedrc",
  ...["json", "yaml", "yml", ...SCRIPTS].map((extension) => `.lintstagedrc.${extension}`),
  ...SCRIPTS.map((extension) => `lint-staged.config.${extension}`),
];

/** lint-staged's config, which is found and not run. */
async function findConfig(survey: Survey): Promise<Source | undefined> {
  const { root } = survey;
  for (const folder of [...survey.packageFolders, ""]) {
    const file = await findConfigFile("lint-staged", FILES, join(root, folder));
    if (file !== undefined) return survey.read(fromRoot(root, root, file));
  }
  return undefined;
}

export async function hasTask(survey: Survey): Promise<boolean> {
  const source = await findConfig(survey);
  if (!source) return false;
  const config = readConfig(source);
  const tasks = nameOf(source.path) === MANIFEST ? ownValue(config, "lint-staged") : config;
  return (config === undefined ? source.text : JSON.stringify(tasks)).includes("docs-staged");
}

export async function addTask(survey: Survey): Promise<Step[]> {
  if (await hasTask(survey)) return [];
  const folder = survey.packageFolders[0];
  const fallback = folder === undefined ? ".lintstagedrc.json" : inFolder(folder, MANIFEST);
  const path = (await findConfig(survey))?.path ?? fallback;
  // Any file may feed a block.
  const keys = nameOf(path) === MANIFEST ? ["lint-staged", "*"] : ["*"];
  const task = { keys, value: "docs-staged", append: true };
  return [addToConfig(path, survey.read(path), [task], "has a docs-staged task")];
}
