import { messageOf, Problem } from "../core/diagnostic.js";
import { inWorkingFolder } from "./working-folder.js";

/** Calls a function of the project's. Whatever goes wrong in it becomes a `Problem`. */
export async function callPlugin(
  label: string,
  seconds: number,
  call: () => unknown,
): Promise<unknown> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise((_resolve, reject) => {
    timer = setTimeout(() => {
      reject(
        new Problem({
          code: "plugin-failed",
          message: `${label} ran over the limit of ${seconds} s`,
          remedy: "Make it faster, or raise `timeLimit`.",
        }),
      );
    }, seconds * 1000);
  });
  try {
    return await Promise.race([call(), late]);
  } catch (error) {
    if (error instanceof Problem) throw error;
    const finding = {
      code: "plugin-failed",
      message: `${label} failed: ${messageOf(error).split("\n", 1).join()}`,
      remedy: "Mend it; --verbose shows the stack trace.",
    };
    throw new Problem(finding, { cause: error });
  } finally {
    clearTimeout(timer);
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

/** Like `callPlugin`, for a function that resolves its paths from a folder. */
export function callPluginIn(
  folder: string,
  label: string,
  seconds: number,
  call: () => unknown,
): Promise<unknown> {
  return inWorkingFolder(folder, () => callPlugin(label, seconds, call));
}
