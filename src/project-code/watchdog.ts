// A loop that starts after an `await` never lets a timer run, and no call of ours surrounds it.
// Only another thread can interrupt it, and Node does not survive going on from there.
import { Worker } from "node:worker_threads";
import type { Finding } from "../core/diagnostic.js";
import { RUNAWAY_EVENT } from "../os/signals.js";
import { once } from "../text/memo.js";

const THREAD = `
const timers = new Map();
require("node:worker_threads").parentPort.on("message", ({ id, seconds, expression }) => {
  clearTimeout(timers.get(id));
  if (expression) timers.set(id, setTimeout(interrupt, seconds * 1000, expression));
});
function interrupt(expression) {
  const session = new (require("node:inspector").Session)();
  session.connectToMainThread();
  session.post("Runtime.evaluate", { expression });
  session.disconnect();
}`;

const thread = once(() => {
  // A Node that was built without the inspector does without.
  const worker = new Worker(THREAD, { eval: true, execArgv: [] }).on("error", () => undefined);
  worker.unref();
  return worker;
});

let watches = 0;

/** Raises `RUNAWAY_EVENT` with the finding, if the task has not settled in time. */
export async function withWatchdog<T>(
  seconds: number,
  finding: Finding,
  task: () => Promise<T>,
): Promise<T> {
  if (process.listenerCount(RUNAWAY_EVENT) === 0) return task();
  const id = watches++;
  const expression = `process.emit("${RUNAWAY_EVENT}", ${JSON.stringify(finding)})`;
  thread().postMessage({ id, seconds, expression });
  try {
    return await task();
  } finally {
    thread().postMessage({ id });
  }
}
