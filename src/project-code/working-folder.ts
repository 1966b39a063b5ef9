import { AsyncLocalStorage } from "node:async_hooks";
import { isMainThread } from "node:worker_threads";

/** Set while a task runs. A generator may read a file whose own blocks run plugins. */
const inTask = new AsyncLocalStorage<true>();
let turn: Promise<unknown> = Promise.resolve();

/**
 * Runs the project's code in its folder, wherever we were started, since it resolves paths from
 * there. A process has one working folder, so tasks take turns. A worker thread cannot change it.
 */
export function inWorkingFolder<T>(folder: string, task: () => Promise<T>): Promise<T> {
  const visit = async (): Promise<T> => {
    const original = process.cwd();
    if (original === folder || !isMainThread) return task();
    process.chdir(folder);
    try {
      return await task();
    } finally {
      process.chdir(original);
    }
  };
  if (inTask.getStore()) return visit();
  const result = turn.then(() => inTask.run(true, visit));
  turn = result.catch(() => undefined);
  return result;
}
