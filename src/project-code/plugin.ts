import { messageOf, Problem } from "../core/diagnostic.js";
import { LIMITS } from "../core/limits.js";
import { OutOfTime, withDeadline } from "./deadline.js";
import { withWatchdog } from "./watchdog.js";

/** Rejects each call that is under way, the latest last. */
const running = new Set<(error: unknown) => void>();

/** Lays an error that nothing caught at the door of the plugin that is running. False if none is. */
export function failRunningPlugin(error: unknown): boolean {
  const reject = [...running].at(-1);
  reject?.(error);
  return reject !== undefined;
}

/** Calls a function of the project's. Whatever goes wrong in it becomes a `Problem`. */
export async function callPlugin(
  label: string,
  seconds: number,
  call: () => unknown,
): Promise<unknown> {
  const late = (): Problem =>
    new Problem({
      code: "plugin-failed",
      message: `${label} ran over the limit of ${seconds} s`,
      remedy: "Make it faster, or raise `timeLimit`.",
    });
  let fail: (error: unknown) => void = () => undefined;
  const failed = new Promise((_resolve, reject) => running.add((fail = reject)));
  const timer = setTimeout(() => {
    fail(late());
  }, seconds * 1000);
  try {
    // A timer cannot end a loop.
    return await withWatchdog(seconds + LIMITS.computeSeconds, late().finding, () =>
      Promise.race([withDeadline(label, call, seconds), failed]),
    );
  } catch (error) {
    if (error instanceof OutOfTime) throw late();
    if (error instanceof Problem) throw error;
    const finding = {
      code: "plugin-failed",
      message: `${label} failed: ${messageOf(error).split("\n", 1).join()}`,
      remedy: "Mend it; --verbose shows the stack trace.",
    };
    throw new Problem(finding, { cause: error });
  } finally {
    clearTimeout(timer);
    running.delete(fail);
  }
}

export function badResult(label: string, value: unknown): Problem {
  const kind = value === null ? "null" : Array.isArray(value) ? "an array" : typeof value;
  return new Problem({
    code: "plugin-failed",
    message: `${label} returned ${kind}, not text`,
    remedy: "Make it return a string.",
  });
}
