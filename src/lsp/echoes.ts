import { statSync } from "node:fs";
import { dirname } from "node:path";

/** The clock of a file system may lag behind ours by a tick. */
const TICK_MS = 20;
const MOST_PERIODS = 200;

/** Knows when the project's code may have run, and so which changes on disk it may have made. */
export class Echoes {
  private periods: { start: number; end: number }[] = [];

  async during<T>(work: () => Promise<T>): Promise<T> {
    const period = { start: Date.now() - TICK_MS, end: Infinity };
    this.periods = [...this.periods.slice(-MOST_PERIODS), period];
    try {
      return await work();
    } finally {
      period.end = Date.now() + 1;
    }
  }

  /** Whether a file was last written, or removed, in such a period. */
  includes(file: string): boolean {
    try {
      const { mtimeMs } = statSync(file, { throwIfNoEntry: false }) ?? statSync(dirname(file));
      return this.periods.some(({ start, end }) => start <= mtimeMs && mtimeMs <= end);
    } catch {
      return false;
    }
  }
}
