import { Reads } from "../core/reads.js";
import { remember } from "../text/memo.js";
import type { LoadedModule } from "./module.js";

/** Loads the scripts of one run, each once. */
export class ScriptLoader {
  private readonly modules = new Map<string, Promise<LoadedModule>>();
  private readonly reads = new Map<string, Reads>();

  constructor(private readonly root: string) {}

  load(path: string, folder: string): Promise<LoadedModule> {
    return remember(this.modules, path, async () =>
      (await import("./module.js")).loadModule(this.root, path, folder, this.readsOf(path)),
    );
  }

  /** What a script read as it loaded, or failed to. */
  readsOf(path: string): Reads {
    return remember(this.reads, path, () => new Reads());
  }

  /** Changes when the script's settings do. It is for one that cannot be watched. */
  async fingerprint(path: string, folder: string): Promise<string> {
    try {
      const { exports = null } = await this.load(path, folder);
      return JSON.stringify(exports, (_key, value: unknown) =>
        typeof value === "function" || value instanceof RegExp ? String(value) : value,
      );
    } catch (error) {
      return String(error);
    }
  }
}
