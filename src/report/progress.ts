import type { Invocation } from "../session/invocation.js";
import type { CommonOptions } from "../session/result.js";

const DELAY_MS = 1000;
const REDRAW_MS = 100;
const CLEAR_LINE = "\r\u001B[K";

/** A line on the terminal while a run takes over a second. In a pipe there is none. */
export async function withProgress<T>(
  { common, flags: { quiet } }: Invocation,
  work: (options: CommonOptions) => Promise<T>,
): Promise<T> {
  const started = Date.now();
  let drawn = 0;
  let status = "";
  // Rendering gives timers no turn and a command reports no steps, so both draw.
  const draw = (): void => {
    const now = Date.now();
    if (quiet || now - started < DELAY_MS || now - drawn < REDRAW_MS || !process.stderr.isTTY)
      return;
    drawn = now;
    process.stderr.write(
      `${CLEAR_LINE}docs-staged: ${status}${((now - started) / 1000).toFixed(0)} s`,
    );
  };
  const timer = setInterval(draw, REDRAW_MS).unref();
  const onProgress = (done: number, total: number): void => {
    status = `file ${done + 1} of ${total}, `;
    draw();
  };
  try {
    return await work({ ...common, onProgress });
  } finally {
    clearInterval(timer);
    if (drawn > 0) process.stderr.write(CLEAR_LINE);
  }
}
