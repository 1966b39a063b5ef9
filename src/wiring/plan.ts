// What is left to do before every commit runs docs-staged. `init` does it, and `doctor` reports it.
import { HOOK_NAMES, type HookName } from "./hook-script.js";
import { requireInstalled, type Manager } from "./managers/manager.js";
import { MANAGERS, PLAIN_GIT, RUNNERS } from "./managers/table.js";
import type { Step } from "./step.js";
import type { Survey } from "./survey.js";
import { trailOf, type Started } from "./trail.js";

export interface Wiring {
  readonly manager: string;
  readonly steps: readonly Step[];
}

/** These look at blocks, but stop no stale commit. */
const NO_GUARD =
  /^(?:update|keep|resolve|suggest|list|why|init|doctor|lsp|-h|--help|--version|--pushed)$/;

/** `wanted` names a manager, or a runner of tasks. */
export function planWiring(survey: Survey, wanted?: string): Wiring {
  const runner = RUNNERS.find(({ name }) => name === wanted);
  const manager = MANAGERS.find(({ name }) => name === wanted) ?? managerInUse(survey);
  const trails = new Map(HOOK_NAMES.map((hook) => [hook, trailOf(survey, hook)]));
  const runOf = (hook: HookName): Started | undefined => bestRun(trails.get(hook) ?? [], hook);
  const unwired = HOOK_NAMES.filter((hook) => !runOf(hook));
  const ours = runOf("pre-commit");

  const startedRunner = trails.get("pre-commit")?.find(({ name }) => name === wanted);
  const task = runner && !ours ? runner.addTask(survey, startedRunner) : undefined;
  // Git LFS writes a pre-push hook of its own, which such a manager would replace.
  const pushHook = survey.hookFile("pre-push");
  const isForeign =
    manager.replacesHooks &&
    survey.liveHooks.includes(pushHook) &&
    !manager.wrote?.(survey, pushHook);
  const inOwnFile = unwired.filter((hook) => isForeign && hook === "pre-push");
  const steps = [
    ...(task?.steps ?? []),
    ...manager.wire(survey, {
      hooks: unwired.filter(
        (hook) => !inOwnFile.includes(hook) && !(task && startedRunner && hook === "pre-commit"),
      ),
      runner: task?.launch,
    }),
    ...PLAIN_GIT.wire(survey, { hooks: inOwnFile }),
    ...(ours ? shortcomings(survey, ours) : []),
    ...dormantManagers(survey, manager),
  ];
  const off = manager.switchedOffBy?.find((setting) => survey.isSet(setting));
  if (off)
    steps.push({ kind: "manual", reason: `${off} switches the hooks off`, remedy: "Unset it." });
  return { manager: (runner ?? manager).name, steps };
}

/** The manager that git calls. One that it does not call yet counts only if that would end no hook. */
function managerInUse(survey: Survey): Manager {
  const called = MANAGERS.find((one) => one.isCalled(survey));
  const usable = (one: Manager): boolean => survey.liveHooks.length === 0 || !!one.keepsOtherHooks;
  return (
    called ??
    MANAGERS.find((one) => one.isConfigured(survey) && usable(one)) ??
    MANAGERS.find((one) => survey.dependsOn(one.name) && survey.liveHooks.length === 0) ??
    PLAIN_GIT
  );
}

function dormantManagers(survey: Survey, chosen: Manager): Step[] {
  const dormant = chosen === PLAIN_GIT && MANAGERS.find((one) => one.isConfigured(survey));
  const isStarted = (name: string): boolean =>
    trailOf(survey, "pre-commit").some((started) => started.name === name);
  if (!dormant || isStarted(dormant.name)) return [];
  return [
    {
      kind: "manual",
      bearsOn: "nothing",
      reason: `${dormant.name} is configured, but git runs the hooks in ${survey.hooksFolder}`,
      remedy: `If you install the hooks of ${dormant.name}, run \`docs-staged init\` again.`,
    },
  ];
}

function bestRun(trail: readonly Started[], hook: HookName): Started | undefined {
  const runs = trail.filter(
    ({ name, args }) =>
      name === "docs-staged" &&
      (hook === "pre-push" ? args.includes("check") : !args.some((word) => NO_GUARD.test(word))),
  );
  return runs.find(({ doubt }) => doubt === undefined) ?? runs[0];
}

function shortcomings(survey: Survey, run: Started): Step[] {
  const { program, doubt, origin, mayFailUnnoticed } = run;
  const advice = (reason: string, remedy: string): Step[] => [
    { kind: "manual", bearsOn: "nothing", reason, remedy },
  ];
  if (doubt !== undefined) {
    return advice(
      `reading cannot tell whether every commit runs docs-staged: ${doubt}`,
      "Any file may feed a block, so give it a line of its own that always runs.",
    );
  }
  if (!run.isProvided && !survey.canStart(run)) {
    const missing = requireInstalled(survey, "docs-staged");
    const remedy = `Call it as: ${survey.commandLine("docs-staged")}`;
    return missing.length > 0
      ? missing
      : [{ kind: "manual", reason: `${origin} calls ${program}, which it will not find`, remedy }];
  }
  if (
    survey.hasOnlyBun &&
    !run.isProvided &&
    !/\bbunx?\b/.test(survey.read(origin)?.text ?? origin)
  ) {
    const reason = `${origin} starts docs-staged with Node, which is not on PATH`;
    const remedy = `Install Node, or call it as: ${survey.commandLine("docs-staged")}`;
    return [{ kind: "manual", reason, remedy }];
  }
  return mayFailUnnoticed
    ? advice(
        `${origin} lets the commit go on when docs-staged fails`,
        "Follow the call with `|| exit`.",
      )
    : [];
}
