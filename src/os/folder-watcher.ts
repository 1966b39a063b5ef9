import fs from "node:fs";
import { join } from "node:path";
import { inFolder } from "../text/paths.js";
import { fileProblem, isAbsence } from "./file-errors.js";

/** An editor's save is often several events. */
const SETTLE_MS = 60;

/** Watches folders and not files, so that a file saved by rename is not lost from sight. */
export class FolderWatcher {
  private readonly watchers = new Map<
    string,
    { born: number | undefined; watcher: fs.FSWatcher }
  >();
  private touched = new Set<string>();
  private wake: (() => void) | undefined;

  constructor(readonly root: string) {}

  /** Watches these folders from now on, and no others. */
  watchOnly(folders: ReadonlySet<string>): void {
    for (const [folder, { born, watcher }] of this.watchers) {
      // A folder that was removed and made again needs a new watcher.
      if (folders.has(folder) && born === this.stat(folder)?.birthtimeMs) continue;
      watcher.close();
      this.watchers.delete(folder);
    }
    const isFirst = this.watchers.size === 0;
    for (const folder of folders) {
      // Something may have happened in a new folder before it was watched.
      if (!this.watchers.has(folder) && this.add(folder) && !isFirst) this.touched.add(folder);
    }
  }

  /** Waits for something to change, and gives the paths. */
  async next(): Promise<ReadonlySet<string>> {
    if (this.touched.size === 0) await new Promise<void>((resolve) => (this.wake = resolve));
    await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
    const paths = this.touched;
    this.touched = new Set();
    return paths;
  }

  stat(path: string): fs.Stats | undefined {
    try {
      return fs.lstatSync(join(this.root, path));
    } catch {
      return undefined;
    }
  }

  private add(folder: string): boolean {
    try {
      const watcher = fs.watch(join(this.root, folder), (_event, name) => {
        this.touched.add(name === null ? folder : inFolder(folder, name));
        this.wake?.();
      });
      watcher.on("error", () => this.watchers.delete(folder));
      this.watchers.set(folder, { born: this.stat(folder)?.birthtimeMs, watcher });
      return true;
    } catch (error) {
      if (isAbsence(error)) return false;
      throw fileProblem("read", folder, error);
    }
  }
}
