import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { createJiti } from "jiti";
import { Problem } from "../core/diagnostic.js";
import { LIMITS } from "../core/limits.js";
import { decode } from "../text/encoding.js";
import { startOfFile } from "../text/source.js";
import { isSelfContained } from "./self-contained.js";
import { withWatchdog } from "./watchdog.js";
import { inWorkingFolder } from "./working-folder.js";

export interface LoadedModule {
  readonly path: string;
  /** Its default export, else all its exports. Undefined if it has none. */
  readonly exports: unknown;
  /** Whether it has no way to read anything, so that its own file is its only input. */
  readonly selfContained: boolean;
}

/** Node keeps an ES module for good, so one that has been edited since must be transpiled. */
const firstSources = new Map<string, string>();

async function evaluate(file: string, source: string, encoding: string): Promise<unknown> {
  const jiti = createJiti(file, { fsCache: false, moduleCache: false, interopDefault: false });
  if (!firstSources.has(file)) firstSources.set(file, source);
  const forceTranspile = firstSources.get(file) !== source || !encoding.startsWith("utf-8");
  const module: unknown = await (forceTranspile
    ? jiti.evalModule(source, { filename: file, async: true, forceTranspile })
    : jiti.import(file));
  return unwrapDefault(unwrapDefault(module));
}

/** Counts the seconds spent waiting, so that a config is never refused for being slow to compile. */
function unlessStalled<T>(loading: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    let seconds = 0;
    const timer = setInterval(() => {
      if (++seconds < LIMITS.seconds) return;
      clearInterval(timer);
      reject(new Error(`it has waited for ${seconds} s`));
    }, 1000);
    void loading.then(resolve, reject).finally(() => {
      clearInterval(timer);
    });
  });
}

function unwrapDefault(module: unknown): unknown {
  return typeof module === "object" && module && "default" in module ? module.default : module;
}

/** Runs a JavaScript or TypeScript config from the work tree, in the folder that it governs. */
export async function loadModule(
  root: string,
  path: string,
  folder: string,
): Promise<LoadedModule> {
  const file = resolve(root, path);
  try {
    const { raw = "", encoding = "" } = decode(await readFile(file)) ?? {};
    const seconds = Number(process.env.DOCS_STAGED_LOAD_SECONDS) || LIMITS.loadSeconds;
    const endless = {
      code: "bad-config",
      message: `the config does not load: it ran over the limit of ${seconds} s`,
      remedy: "End its loop, or raise the limit with the variable DOCS_STAGED_LOAD_SECONDS.",
      place: startOfFile(path),
    };
    const exports = await inWorkingFolder(resolve(root, folder), () =>
      withWatchdog(seconds, endless, () => unlessStalled(evaluate(file, raw, encoding))),
    );
    return { path, exports, selfContained: isSelfContained(raw) };
  } catch (error) {
    const { loadFailure } = await import("./load-failure.js");
    throw new Problem(loadFailure(root, path, error), { cause: error });
  }
}
