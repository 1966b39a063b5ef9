import { posix } from "node:path";
import { isTable, listOf, ownValue, type Table } from "../../formats/data/values.js";
import { nameOf } from "../../text/paths.js";
import { addToConfig, type Addition } from "../edit-config.js";
import type { HookName } from "../hook-script.js";
import type { Step } from "../step.js";
import type { Survey, Task } from "../survey.js";
import {
  activate,
  configAt,
  forHooks,
  namesUs,
  requireInstalled,
  signedWith,
  type Manager,
} from "./manager.js";

const named = (suffix: string): string[] =>
  ["yml", "yaml", "json", "jsonc", "toml"].flatMap((extension) =>
    ["lefthook", ".lefthook", ".config/lefthook"].map((stem) => `${stem}${suffix}.${extension}`),
  );
const FILTERS = ["glob", "files", "exclude", "file_types", "only", "root"];
/** Commands run in the order of their names. */
const LAST_NAME = "zz-docs-staged";
const { wrote, isCalled } = signedWith(/^\s*(?:call_)?lefthook run "[\w-]+" "\$@"/m);

/** A job, command or script, with the settings of the hook and the groups round it. */
interface Job extends Table {
  readonly origin: string;
}

const mainConfig = (survey: Survey): string | undefined =>
  named("").find((path) => survey.has(path));

/** In the order in which they override each other. */
function configsOf(survey: Survey): string[] {
  const main = mainConfig(survey);
  const extended = listOf(main && ownValue(configAt(survey, main), "extends")).map(String);
  return [main ?? [], extended, named("-local").find((path) => survey.has(path)) ?? []].flat();
}

function jobsOf(survey: Survey, hook: string): Job[] {
  const byName = new Map<unknown, Job>();
  const hookSettings = {};
  const add = (job: unknown, key: unknown, outer: Job): void => {
    if (!isTable(job)) return;
    const merged = { ...outer, ...byName.get(key), ...job };
    byName.set(key, merged);
    for (const inner of listOf(ownValue(job.group, "jobs")))
      add(inner, inner, { ...merged, group: undefined });
  };
  for (const origin of configsOf(survey)) {
    const section = ownValue(configAt(survey, origin), hook);
    if (!isTable(section)) continue;
    const { jobs, commands, scripts, ...settings } = section;
    Object.assign(hookSettings, settings);
    for (const job of listOf(jobs)) add(job, ownValue(job, "name") ?? job, { origin });
    for (const [name, job] of Object.entries(isTable(commands) ? commands : {}))
      add(job, name, { origin, name });
    for (const [script, job] of Object.entries(isTable(scripts) ? scripts : {}))
      add(job, script, { origin, script, isLate: true });
  }
  return [...byName.values()].map((job) => ({ ...hookSettings, ...job }));
}

function scriptFolders(survey: Survey): string[] {
  const configs = configsOf(survey).map((path) => configAt(survey, path));
  return Object.entries({ source_dir: ".lefthook", source_dir_local: ".lefthook-local" }).flatMap(
    ([key, usual]) => {
      const given = configs.map((config) => ownValue(config, key)).findLast(Boolean);
      return typeof given === "string" ? [given] : [usual, `.config/${usual.slice(1)}`];
    },
  );
}

function tasks(survey: Survey, hook: HookName): Task[] {
  return jobsOf(survey, hook).flatMap((job): Task[] => {
    const { origin, run, script, skip, name } = job;
    const labels = [name, ...listOf(job.tags)].map(String);
    const isExcluded = labels.some(
      (label) =>
        listOf(job.exclude_tags).includes(label) || survey.isSet(`LEFTHOOK_EXCLUDE=${label}`),
    );
    if (skip === true || isExcluded) return [];
    const isFiltered = FILTERS.some((key) => job[key]) || listOf(skip).some(isTable);
    const doubt = isFiltered ? `its entry in ${origin} has a filter` : undefined;
    if (typeof script === "string") {
      const paths = scriptFolders(survey).map((folder) => posix.join(folder, hook, script));
      return paths.map((path) => ({ ...survey.task(path), doubt }));
    }
    return typeof run === "string" ? [{ line: run, origin, doubt }] : [];
  });
}

const isOurs = ({ run }: Job): boolean => typeof run === "string" && namesUs({ line: run });

/** lefthook stages what these rewrite only after every job has run. */
const formattersOf = (survey: Survey): Job[] =>
  jobsOf(survey, "pre-commit").filter((job) => job.stage_fixed === true && !isOurs(job));

function entryFor(survey: Survey, hook: HookName): Addition {
  const run = survey.commandLine("docs-staged");
  if (hook === "pre-push")
    return {
      keys: [hook, "commands", "docs-staged"],
      // With no files of its own, a job is skipped whenever the checked-out branch has nothing new.
      value: {
        run: `${run} check --pushed {files}`,
        files: `echo ${mainConfig(survey) ?? "lefthook.yml"}`,
        use_stdin: true,
      },
    };
  return hook === "pre-commit" && formattersOf(survey).length > 0
    ? {
        keys: [hook, "commands", LAST_NAME],
        value: { run: `${run} --will-stage`, stage_fixed: true },
      }
    : { keys: [hook, "commands", "docs-staged"], value: { run } };
}

/** Says so if a formatter's rewrite of a source could be committed unseen. */
function formatterAdvice(survey: Survey, isAdded: boolean): Step[] {
  const [formatters, jobs] = [formattersOf(survey), jobsOf(survey, "pre-commit")];
  const advice = (cause: string, remedy: string): Step[] => [
    {
      kind: "manual",
      bearsOn: "nothing",
      reason: `docs-staged may miss what a \`stage_fixed\` job rewrites: ${cause}`,
      remedy,
    },
  ];
  if (formatters.some((job) => job.parallel === true))
    return advice(
      "the jobs run in parallel",
      "Put both in a `group` with `piped: true`, the formatter first.",
    );
  if (formatters.some((job) => job.isLate))
    return advice("scripts run after commands", "List that script under `jobs`.");
  const seesRewrites = jobs.some((job) => isOurs(job) && String(job.run).includes("--will-stage"));
  if (formatters.length === 0 || isAdded || seesRewrites || !jobs.some(isOurs)) return [];
  return advice(
    "it reads the index, and lefthook stages last",
    `Name its command ${LAST_NAME}, and give it --will-stage and \`stage_fixed: true\`.`,
  );
}

export const lefthook: Manager = {
  name: "lefthook",
  wrote,
  isCalled,
  tasks,
  replacesHooks: true,
  switchedOffBy: ["LEFTHOOK=0", "LEFTHOOK=false"],
  isConfigured: (survey) => mainConfig(survey) !== undefined,
  wire(survey, { hooks }) {
    const path = mainConfig(survey) ?? "lefthook.yml";
    const unlisted = hooks.filter((hook) => !jobsOf(survey, hook).some(isOurs));
    const skipped = hooks.filter(
      (hook) => !unlisted.includes(hook) && !tasks(survey, hook).some(namesUs),
    );
    const absent = hooks.filter((hook) => !wrote(survey, survey.hookFile(hook)));
    const additions = unlisted.map((hook) => entryFor(survey, hook));
    // It renames the hooks that it replaces.
    const ends = survey.liveHooks.filter(
      (file) =>
        !wrote(survey, file) &&
        (hooks.some((hook) => file === survey.hookFile(hook)) ||
          jobsOf(survey, nameOf(file)).length > 0),
    );
    return [
      ...forHooks(unlisted, [
        addToConfig(path, survey.read(path), additions, "runs docs-staged"),
        ...requireInstalled(survey, "docs-staged"),
      ]),
      ...forHooks(skipped, [
        {
          kind: "manual",
          reason: "lefthook is set to skip docs-staged",
          remedy: "Remove that `skip` or exclusion.",
        },
      ]),
      ...forHooks(absent, [activate(survey, "lefthook", { args: ["install"], ends })]),
      ...formatterAdvice(survey, unlisted.includes("pre-commit")),
    ];
  },
};
