import { createJiti } from "jiti";
import { existsSync, statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { Problem } from "../core/diagnostic.js";
import { LIMITS } from "../core/limits.js";
import { Reads } from "../core/reads.js";
import { decode } from "../text/encoding.js";
import { isScript } from "../text/paths.js";
import { startOfFile } from "../text/source.js";
import { localImports } from "./imports.js";
import { Observer } from "./observer.js";
import { isSelfContained } from "./self-contained.js";
import { watching } from "./watch.js";
import { withWatchdog } from "./watchdog.js";
import { inWorkingFolder } from "./working-folder.js";

export interface LoadedModule {
  readonly path: string;
  /** Its default export, else all its exports. Undefined if it has none. */
  readonly exports: unknown;
  /** Whether it has no way to read anything, so that its own file is its only input. */
  readonly selfContained: boolean;
  /** What it read as it loaded. Work that it started then may still add to this. */
  readonly reads?: Reads;
}

/** Node keeps an ES module for good, so one whose inputs have changed since must be transpiled. */
const firstLoads = new Map<string, { reads: Reads; state: string }>();

function stateOf(root: string, { files, listings, probes }: Reads): string {
  const times = [...files, ...listings, ...probes].map((path) =>
    existsSync(resolve(root, path)) ? statSync(resolve(root, path)).mtimeMs : 0,
  );
  return times.join();
}

async function evaluate(file: string, source: string, forceTranspile: boolean): Promise<unknown> {
  const jiti = createJiti(file, { fsCache: false, moduleCache: false, interopDefault: false });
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

/** Runs a JavaScript or TypeScript config from the work tree, in the folder that it governs. It fills in `reads`. */
export async function loadModule(
  root: string,
  path: string,
  folder: string,
  reads: Reads,
): Promise<LoadedModule> {
  const file = resolve(root, path);
  const observer = new Observer(root, path, reads);
  for (const part of [path, ...localImports(root, path)])
    for (const access of ["probe", "open"] as const) observer.note(access, resolve(root, part));
  const first = firstLoads.get(file);
  const isOutdated = first !== undefined && first.state !== stateOf(root, first.reads);
  // A module that Node has loaded already does not read again.
  for (const earlier of firstLoads.values())
    if ([...reads.opened].some((part) => isScript(part) && earlier.reads.opened.has(part)))
      reads.add(earlier.reads);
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
      withWatchdog(seconds, endless, () =>
        unlessStalled(
          watching(observer, () =>
            evaluate(file, raw, isOutdated || !encoding.startsWith("utf-8")),
          ),
        ),
      ),
    );
    return { path, exports, selfContained: isSelfContained(raw), reads };
  } catch (error) {
    const { loadFailure } = await import("./load-failure.js");
    throw new Problem(loadFailure(root, path, error), { cause: error });
  } finally {
    if (!first) firstLoads.set(file, { reads, state: stateOf(root, reads) });
  }
}
