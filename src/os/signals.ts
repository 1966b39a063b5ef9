const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Raised on `process` for code that cannot be stopped. Only the command listens, and ends it. */
export const RUNAWAY_EVENT = "docs-staged:runaway";

/** Shared, since an action may start while a signal waits for another, and be the last to end. */
let received: NodeJS.Signals | undefined;
let holders = 0;

/** Keeps a signal from ending the process until `action` is over, and then lets it. */
export async function holdingSignals<T>(
  action: () => T | Promise<T>,
  onSignal?: () => void,
): Promise<T> {
  holders++;
  const hold = (signal: NodeJS.Signals): void => {
    received = signal;
    onSignal?.();
  };
  for (const signal of SIGNALS) process.on(signal, hold);
  try {
    return await action();
  } finally {
    // A signal that came during synchronous work is delivered when the event loop next polls.
    await new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
    for (const signal of SIGNALS) process.off(signal, hold);
    if (--holders === 0 && received) {
      const signal = received;
      received = undefined;
      if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
    }
  }
}
