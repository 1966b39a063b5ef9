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

  /** `draft` starts as a copy of the index. */
  private constructor(
    private readonly indexFile: string,
    readonly draft: string,
  ) {}

  static async take(indexFile: string): Promise<IndexLock> {
    const draft = `${indexFile}.lock`;
    for (let waited = 0; !tryToCreate(draft); waited += POLL_MS) {
      if (waited >= WAIT_MS) throw locked(draft);
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    }
    const lock = new IndexLock(indexFile, draft);
    try {
      fs.copyFileSync(indexFile, draft);
      // Git compares this time with each entry's to tell whether it can trust the entry's stat.
      const seconds = Math.floor(fs.statSync(indexFile).mtimeMs / 1000);
      fs.utimesSync(draft, seconds, seconds);
    } catch (error) {
      lock.release();
      throw fileProblem("write", draft, error);
    }
    return lock;
  }

  commit(): void {
    renameOver(this.draft, this.indexFile);
    this.held = false;
  }

  release(): void {
    if (!this.held) return;
    this.held = false;
    // The first is git's lock on the draft, which stays if git is killed.
    for (const file of [`${this.draft}.lock`, this.draft]) fs.rmSync(file, { force: true });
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
