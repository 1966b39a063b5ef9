import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { remember } from "../text/memo.js";
import type { LoadedModule } from "./module.js";
import { isSelfContained } from "./self-contained.js";

/** Loads the scripts of one run, each once. */
export class ScriptLoader {
  private readonly modules = new Map<string, Promise<LoadedModule>>();
  private readonly imports = new Map<string, Promise<string[]>>();

  constructor(private readonly root: string) {}

  load(path: string, folder: string): Promise<LoadedModule> {
    return remember(this.modules, path, async () =>
      (await import("./module.js")).loadModule(this.root, path, folder),
    );
  }

  /** The files of the project that a script is made of, whether it loads or not. */
  importsOf(path: string): Promise<string[]> {
    return remember(this.imports, path, async () =>
      (await import("./imports.js")).localImports(this.root, path),
    );
  }

  /** Changes when the script's settings do. It runs the script only if it could read something. */
  async fingerprint(path: string, folder: string): Promise<string> {
    try {
      const text = readFileSync(resolve(this.root, path), "utf8");
      if (isSelfContained(text)) return text;
      const { exports = null } = await this.load(path, folder);
      return JSON.stringify(exports, (_key, value: unknown) =>
        typeof value === "function" || value instanceof RegExp ? String(value) : value,
      );
    } catch (error) {
      return String(error);
    }
  }
}
