// The project's code runs in our process, so it can end it, or fail where no caller is waiting.
import { closeSync, writeSync } from "node:fs";
import { messageOf, type Finding } from "../core/diagnostic.js";
import { RUNAWAY_EVENT } from "../os/signals.js";
import { escapeLine } from "../text/quoting.js";

const STDERR = 2;

/** Until `run` has settled, neither passes for success or shows a stack trace. */
export async function containing<T>(run: () => Promise<T>): Promise<T> {
  const cutShort = (): void => {
    process.exitCode = 2;
    writeSync(
      STDERR,
      "docs-staged: error: a config or a plugin ended the process\n" +
        "  Have it return or throw instead.\n",
    );
  };
  process.on(RUNAWAY_EVENT, ({ place, message, remedy }: Finding) => {
    const where = place ? `${place.path}:${place.line}:${place.column}` : "docs-staged";
    writeSync(STDERR, `${escapeLine(`${where}: error: ${message}`)}\n  ${remedy}\n`);
    // The watchdog got here through Node's debugger, which would announce its leave.
    closeSync(STDERR);
    process.off("exit", cutShort).exit(2);
  });
  process.on("exit", cutShort).on("uncaughtException", (error) => void reportStray(error));
  try {
    return await run();
  } finally {
    process.off("exit", cutShort);
  }
}

async function reportStray(error: unknown): Promise<void> {
  if ((await import("../project-code/plugin.js")).failRunningPlugin(error)) return;
  writeSync(
    STDERR,
    `docs-staged: warning: a config or a plugin left work behind that failed: ${escapeLine(messageOf(error))}\n` +
      "  Have it await all that it starts.\n",
  );
}
