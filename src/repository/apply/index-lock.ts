// Git's own protocol: whoever creates `index.lock` fills it, and renames it over the index.
// Holding it while the work tree is written keeps two runs, or a run and git, from interleaving.
import fs from "node:fs";
import { errorCodeOf, Problem } from "../../core/diagnostic.js";
import { fileProblem } from "../../os/file-errors.js";
import { renameOver } from "../../os/rename.js";

const WAIT_MS = 2000;
const POLL_MS = 20;

/** Take and release it inside `holdingSignals`. */
export class IndexLock {
  private held = true;

  /** `file` starts as a copy of the index. */
  private constructor(
    private readonly indexFile: string,
    readonly file: string,
  ) {}

  static async take(indexFile: string): Promise<IndexLock> {
    const file = `${indexFile}.lock`;
    for (let waited = 0; !tryToCreate(file); waited += POLL_MS) {
      if (waited >= WAIT_MS) throw locked(file);
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    }
    const lock = new IndexLock(indexFile, file);
    try {
      fs.copyFileSync(indexFile, file);
      // Git compares this time with each entry's to tell whether it can trust the entry's stat.
      const seconds = Math.floor(fs.statSync(indexFile).mtimeMs / 1000);
      fs.utimesSync(file, seconds, seconds);
    } catch (error) {
      lock.release();
      throw fileProblem("write", file, error);
    }
    return lock;
  }

  commit(): void {
    renameOver(this.file, this.indexFile);
    this.held = false;
  }

  release(): void {
    if (!this.held) return;
    this.held = false;
    // The first is git's lock on ours, which stays if git is killed.
    for (const path of [`${this.file}.lock`, this.file]) fs.rmSync(path, { force: true });
  }
}

function tryToCreate(file: string): boolean {
  try {
    fs.closeSync(fs.openSync(file, "wx"));
    return true;
  } catch (error) {
    if (errorCodeOf(error) === "EEXIST") return false;
    throw fileProblem("write", file, error);
  }
}

function locked(file: string): Problem {
  return new Problem({
    code: "index-locked",
    message: `another git process holds ${file}`,
    remedy:
      "Try again when it has ended. If none is running, delete that file. Nothing was written.",
  });
}
