import { MANIFEST } from "../../config/file-names.js";
import { listOf, ownValue } from "../../formats/data/values.js";
import { folderOf, isScript, nameOf } from "../../text/paths.js";
import { addToConfig } from "../edit-config.js";
import type { Step } from "../step.js";
import type { Survey, Task } from "../survey.js";
import { launchFor } from "./git.js";
import {
  activate,
  configAt,
  forHooks,
  namesUs,
  requireInstalled,
  signedWith,
  type Manager,
} from "./manager.js";

const NAME = "simple-git-hooks";
const FILES = [["cjs", "js", "mjs"], ["json"]].flatMap((extensions) =>
  [`.${NAME}`, NAME].flatMap((stem) => extensions.map((extension) => `${stem}.${extension}`)),
);
const { wrote, isCalled } = signedWith(/SKIP_SIMPLE_GIT_HOOKS/);

function configOf(survey: Survey): { path: string; keys: string[]; settings: unknown } {
  const path = survey.find(...FILES) ?? survey.find(MANIFEST) ?? `.${NAME}.json`;
  const keys = nameOf(path) === MANIFEST ? [NAME] : [];
  return { path, keys, settings: keys.reduce(ownValue, configAt(survey, path)) };
}

/** The generated file, unless it was edited: the next install would undo that. */
function tasks(survey: Survey, hook: string): Task[] {
  const { path, settings } = configOf(survey);
  const generated = survey.task(survey.hookFile(hook));
  const line = ownValue(settings, hook);
  if (isScript(path) || typeof settings === "string") return [generated];
  return typeof line === "string" && generated.line.includes(line) ? [{ line, origin: path }] : [];
}

export const simpleGitHooks: Manager = {
  name: NAME,
  wrote,
  isCalled,
  tasks,
  replacesHooks: true,
  switchedOffBy: ["SKIP_SIMPLE_GIT_HOOKS=1"],
  isConfigured: (survey) =>
    survey.find(...FILES) !== undefined || configOf(survey).settings !== undefined,
  wire(survey, request) {
    const { hooks } = request;
    const { path, keys, settings } = configOf(survey);
    const lineOf = (hook: string): string => {
      const line = isScript(path) ? survey.read(path)?.text : ownValue(settings, hook);
      return typeof line === "string" ? line.trim() : "";
    };
    const unlisted = hooks.filter((hook) => !namesUs({ line: lineOf(hook) }));
    const additions = unlisted.map((hook) => {
      const launch = launchFor(hook, request);
      const ours = [survey.commandLine(launch.program), ...launch.args].join(" ");
      const theirs = isScript(path) ? "" : lineOf(hook);
      // In brackets, their `cd` or `exit` ends with them.
      const isSimple = !/[;|#\n]|\b(?:cd|exit|exec)\b/.test(theirs);
      const first = isSimple ? theirs : `(${theirs}${theirs.includes("#") ? "\n" : ""})`;
      // Each of the two needs all that git sends.
      const both =
        hook === "pre-push"
          ? `refs=$(cat); echo "$refs" | ${ours} && echo "$refs" | grep . | ${isSimple ? `(${theirs})` : first}`
          : `${first} && ${ours}`;
      return { keys: [...keys, hook], value: theirs === "" ? ours : both };
    });
    const edit: Step =
      typeof settings === "string"
        ? {
            kind: "manual",
            path,
            reason: `the key ${NAME} only points at another config, ${settings}`,
            remedy: `Add these commands to the entries there, and run: ${NAME}`,
            snippet: additions
              .map(({ keys: all, value }) => `${all.at(-1) ?? ""}: ${value}`)
              .join("\n"),
          }
        : addToConfig(path, survey.read(path), additions, "runs docs-staged");
    // It overwrites the hooks that its config lists, and deletes the rest.
    const kept = ownValue(settings, "preserveUnused");
    const ends = survey.liveHooks.filter((file) => {
      const name = nameOf(file);
      const isReplaced =
        hooks.some((hook) => hook === name) || ownValue(settings, name) !== undefined;
      const isGenerated =
        wrote(survey, file) || survey.read(file)?.text.endsWith(`\n${lineOf(name) || "\0"}`);
      return !isGenerated && (isReplaced || (kept !== true && !listOf(kept).includes(name)));
    });
    const install = {
      args: [],
      ends,
      folder: folderOf(path),
      skippedBy: "SKIP_INSTALL_SIMPLE_GIT_HOOKS=1",
    };
    return [
      ...forHooks(unlisted, [edit, ...requireInstalled(survey, "docs-staged")]),
      ...forHooks(
        hooks,
        unlisted.length > 0 && edit.kind === "manual" ? [] : [activate(survey, NAME, install)],
      ),
    ];
  },
};
