import { createContext, Script } from "node:vm";
import { Problem } from "../core/diagnostic.js";
import { LIMITS } from "../core/limits.js";
import { once } from "../text/memo.js";

const caller = once(() => ({ script: new Script("task()"), globals: createContext() }));

export class OutOfTime extends Problem {}

/** Runs synchronous work that might never end, such as a template or a pattern from a tag. */
export function withDeadline<T>(
  label: string,
  task: () => T,
  seconds: number = LIMITS.computeSeconds,
): T {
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
