import { renameSync } from "node:fs";

const WAITS_MS = [10, 30, 100, 300, 600, 1000];
const IN_USE = /^(?:EPERM|EBUSY|EACCES)$/;

/** Windows refuses to replace a file that an editor or a virus scanner has open for a moment. */
export function renameOver(from: string, to: string): void {
  for (const wait of process.platform === "win32" ? WAITS_MS : []) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      if (!IN_USE.test((error as NodeJS.ErrnoException).code ?? "")) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    }
  }
  renameSync(from, to);
}
