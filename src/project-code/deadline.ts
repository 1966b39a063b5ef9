import { createContext, Script } from "node:vm";
import type { ProjectSettings } from "../core/block.js";
import { Problem } from "../core/diagnostic.js";
import { LIMITS } from "../core/limits.js";
import { once } from "../text/memo.js";

const caller = once(() => ({ script: new Script("task()"), globals: createContext() }));

export class OutOfTime extends Problem {}

/** Runs synchronous work that might never end. */
export function withDeadline<T>(label: string, task: () => T, seconds: number): T {
  const { script, globals } = caller();
  globals.task = task;
  try {
    return script.runInContext(globals, { timeout: Math.ceil(seconds * 1000) }) as T;
  } catch (error) {
    // The error comes from another realm, so it is no `instanceof Error`.
    if ((error as { code?: unknown } | null)?.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    throw new OutOfTime({
      code: "too-slow",
      message: `${label} ran over the limit of ${seconds} s`,
      remedy: "Make it do less.",
    });
  }
}

/** The projects that have had a runaway. Each lasts for one run. */
const overrun = new WeakSet<ProjectSettings>();
const SECONDS_AFTER_OVERRUN = 0.2;

/** For a template or a pattern from a tag. After one runaway the rest get less time, since they add up. */
export function withComputeLimit<T>(project: ProjectSettings, label: string, task: () => T): T {
  try {
    return withDeadline(
      label,
      task,
      overrun.has(project) ? SECONDS_AFTER_OVERRUN : LIMITS.computeSeconds,
    );
  } catch (error) {
    if (error instanceof OutOfTime) overrun.add(project);
    throw error;
  }
}
