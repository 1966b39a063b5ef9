// The only code that writes to the work tree: every file is replaced whole, or none is.
import fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { throwAny } from "../../core/diagnostic.js";
import type { Change } from "../../core/plan.js";
import { fileProblem } from "../../os/file-errors.js";
import { renameOver } from "../../os/rename.js";
import { encode } from "../../text/encoding.js";
import { announceTemporaries, remove, temporaryName } from "../git/temporaries.js";
import { Raced } from "./raced.js";

export interface FileWrite {
  readonly path: string;
  readonly bytes: Buffer;
  /** What the file held when `bytes` was worked out. Empty for a new one, and undefined if it does not matter. */
  readonly expected?: Buffer;
  /** For a new file. */
  readonly mode?: number;
}

export function toWrite({ before, after }: Change): FileWrite {
  return {
    path: before.source.path,
    bytes: encode(after.source),
    expected: encode(before.source),
  };
}

interface Step {
  readonly write: FileWrite;
  readonly target: string;
  readonly temporary: string;
}

/** Writes the new content beside its target, with the target's mode and owner. */
function prepare(target: string, { bytes, mode }: FileWrite, temporary: string): void {
  const stats = fs.statSync(target, { throwIfNoEntry: false });
  if (stats) {
    // A rename would replace a read-only file, and root passes every access check.
    if ((stats.mode & 0o222) === 0) throw new Error("the file is read-only");
    fs.accessSync(target, fs.constants.W_OK);
  } else {
    fs.mkdirSync(dirname(target), { recursive: true });
  }
  const descriptor = fs.openSync(temporary, "wx", stats?.mode ?? mode);
  try {
    fs.writeFileSync(descriptor, bytes);
    if (stats) fs.fchmodSync(descriptor, stats.mode);
    if (stats && process.getuid?.() === 0) fs.fchownSync(descriptor, stats.uid, stats.gid);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Puts a prepared file in place, and gives what was there. */
function swap({ write, target, temporary }: Step): Buffer | undefined {
  try {
    const former = fs.existsSync(target) ? fs.readFileSync(target) : undefined;
    if (write.expected && !write.expected.equals(former ?? Buffer.alloc(0)))
      throw new Raced(write.path, write.path);
    renameOver(temporary, target);
    return former;
  } catch (error) {
    throw error instanceof Raced ? error : fileProblem("write", write.path, error);
  }
}

/**
 * Replaces the files, then calls `finish`. If anything fails, they are put back as they were.
 * Call it inside `holdingSignals`.
 */
export function replaceFiles(
  { root, gitDir }: { readonly root: string; readonly gitDir?: string },
  writes: readonly FileWrite[],
  finish?: () => void,
): void {
  const steps = writes.map((write) => {
    const target = resolve(root, write.path);
    const temporary = join(dirname(target), `.${temporaryName()}`);
    return { write, target, temporary };
  });

  const temporaries = steps.map(({ temporary }) => temporary);
  const forget = gitDir === undefined ? undefined : announceTemporaries(gitDir, temporaries);
  const replaced = [];
  try {
    const problems = [];
    for (const { write, target, temporary } of steps) {
      try {
        prepare(target, write, temporary);
      } catch (error) {
        problems.push(fileProblem("write", write.path, error));
      }
    }
    throwAny(problems);
    for (const step of steps) {
      replaced.push({ ...step, former: swap(step) });
    }
    finish?.();
  } catch (error) {
    for (const temporary of temporaries) remove(temporary);
    for (const { write, target, temporary, former } of replaced) {
      if (former) {
        prepare(target, { ...write, bytes: former }, temporary);
        renameOver(temporary, target);
      } else fs.unlinkSync(target);
    }
    throw error;
  } finally {
    forget?.();
  }
}

export function removeFiles(root: string, paths: readonly string[]): void {
  for (const path of paths) {
    try {
      fs.rmSync(resolve(root, path), { force: true });
    } catch (error) {
      throw fileProblem("write", path, error);
    }
  }
}
