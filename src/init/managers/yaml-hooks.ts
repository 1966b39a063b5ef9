// The two managers whose hooks are listed in YAML: the pre-commit framework, and lefthook.
import { ownValue } from "../../data/values.js";
import { inFolder } from "../../text/paths.js";
import { shellWord } from "../../text/quoting.js";
import { addToConfig, readConfig, type Addition } from "../edit-config.js";
import { HOOK_NAMES } from "../hook-script.js";
import type { Step } from "../step.js";
import type { Survey } from "../survey.js";
import { activate, requireInstalled, type Manager } from "./manager.js";

const PRE_COMMIT_CONFIG = ".pre-commit-config.yaml";
const LEFTHOOK_CONFIGS = ["lefthook", ".lefthook", ".config/lefthook"].flatMap((stem) =>
  ["yml", "yaml", "json"].map((extension) => `${stem}.${extension}`),
);

function commandLine(survey: Survey): string {
  return (survey.localCommand("docs-staged") ?? ["docs-staged"]).map(shellWord).join(" ");
}

function configOf(survey: Survey, path: string): unknown {
  const source = survey.read(path);
  return source && readConfig(source);
}

function mentionsUs(config: unknown): boolean {
  return JSON.stringify(config ?? null).includes("docs-staged");
}

function hooksMention(survey: Survey, sign: string): boolean {
  return HOOK_NAMES.every((name) =>
    survey.read(inFolder(survey.hooksFolder, name))?.text.includes(sign),
  );
}

function edit(survey: Survey, path: string, additions: readonly Addition[]): Step[] {
  if (additions.length === 0) return [];
  return [addToConfig(path, survey.read(path), additions, "runs docs-staged")];
}

export const preCommit: Manager = {
  name: "pre-commit",
  isInUse: (survey) => survey.has(PRE_COMMIT_CONFIG),
  wire(survey) {
    const repos = [ownValue(configOf(survey, PRE_COMMIT_CONFIG), "repos")].flat();
    const present = repos.find(mentionsUs);
    const hook = {
      ...{ id: "docs-staged", name: "docs-staged", entry: commandLine(survey), language: "system" },
      ...{ pass_filenames: false, always_run: true },
    };
    const addition = { keys: ["repos"], value: { repo: "local", hooks: [hook] }, append: true };
    // From a repository of its own, the framework installs us itself.
    const isLocal = (ownValue(present, "repo") ?? "local") === "local";
    const types = HOOK_NAMES.flatMap((name) => ["--hook-type", name]);
    return [
      ...edit(survey, PRE_COMMIT_CONFIG, present ? [] : [addition]),
      ...activate(survey, "pre-commit", ["install", ...types], hooksMention(survey, "hook-impl")),
      ...(isLocal ? requireInstalled(survey, "docs-staged") : []),
    ];
  },
};

export const lefthook: Manager = {
  name: "lefthook",
  isInUse: (survey) => LEFTHOOK_CONFIGS.some((path) => survey.has(path)),
  wire(survey) {
    const path = LEFTHOOK_CONFIGS.find((name) => survey.has(name)) ?? "lefthook.yml";
    const config = configOf(survey, path);
    const additions = HOOK_NAMES.filter((name) => !mentionsUs(ownValue(config, name))).map(
      (name): Addition => ({
        keys: [name, "commands", "docs-staged"],
        value: { run: commandLine(survey) },
      }),
    );
    return [
      ...edit(survey, path, additions),
      ...activate(survey, "lefthook", ["install"], hooksMention(survey, "lefthook")),
      ...requireInstalled(survey, "docs-staged"),
    ];
  },
};
