let turn: Promise<unknown> = Promise.resolve();

/**
 * Runs the project's code in the folder that its own tool would be started in, since plugins and
 * rules resolve paths from there. A process has one working folder, so tasks take turns.
 */
export function inWorkingFolder<T>(folder: string, task: () => Promise<T>): Promise<T> {
  const result = turn.then(async () => {
    const original = process.cwd();
    if (original === folder) return task();
    process.chdir(folder);
    try {
      return await task();
    } finally {
      process.chdir(original);
    }
  });
  turn = result.catch(() => undefined);
  return result;
}
