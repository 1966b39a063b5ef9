// Our temporary files. Each has our process's id in its name, so that a later run can tell those
// that a killed one has left.
import fs from "node:fs";
import { join } from "node:path";
import { errorCodeOf, Problem } from "../../core/diagnostic.js";
import { fileProblem } from "../../os/file-errors.js";
import { holdingSignals } from "../../os/signals.js";

const NAME = /docs-staged-(\d+)-\d+\.(tmp|list)$/;
let count = 0;

export function temporaryName(ending = "tmp"): string {
  return `docs-staged-${process.pid}-${count++}.${ending}`;
}

/** For git commands that take files. They are in the git folder while `work` runs. */
export function withTemporaries<T>(
  gitDir: string,
  contents: readonly Buffer[],
  work: (files: readonly string[]) => Promise<T>,
): Promise<T> {
  const files = contents.map(() => join(gitDir, temporaryName()));
  return holdingSignals(async () => {
    try {
      for (const [at, file] of files.entries()) fs.writeFileSync(file, contents[at] ?? "");
      return await work(files);
    } catch (error) {
      throw error instanceof Problem ? error : fileProblem("write", gitDir, error);
    } finally {
      for (const file of files) remove(file);
    }
  });
}

/** Notes temporary files that are about to be made elsewhere. Gives what ends the note. */
export function announceTemporaries(gitDir: string, files: readonly string[]): () => void {
  const list = join(gitDir, temporaryName("list"));
  try {
    fs.writeFileSync(list, files.join("\0"));
  } catch {
    // A git folder that is read-only must not stop `update`.
  }
  return () => {
    remove(list);
  };
}

/** Removes what runs that are no more have left. */
export function sweepTemporaries(gitDir: string): void {
  try {
    for (const name of fs.readdirSync(gitDir)) {
      const [, id, ending] = NAME.exec(name) ?? [];
      if (id === undefined || isRunning(Number(id))) continue;
      const file = join(gitDir, name);
      const listed = ending === "list" ? fs.readFileSync(file, "utf8").split("\0") : [];
      for (const one of [...listed.filter((path) => NAME.test(path)), file]) remove(one);
    }
  } catch {
    // The next run tries again.
  }
}

function isRunning(id: number): boolean {
  try {
    return process.kill(id, 0);
  } catch (error) {
    return errorCodeOf(error) !== "ESRCH";
  }
}

export function remove(file: string): void {
  try {
    fs.unlinkSync(file);
  } catch {
    // It was never made, or is gone already.
  }
}
