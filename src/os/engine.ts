/** By then all code is loaded. V8 refuses stored bytecode once a flag has changed. */
const AFTER_START_MS = 50;

/**
 * In a run this short, Node 20 spends more on optimising functions than that saves, and collects
 * its young heap dozens of times on the way to a fitting size. The flags are of that V8 alone.
 */
export function tuneForShortRun(): void {
  if (!process.versions.v8.startsWith("11.3.")) return;
  setTimeout(() => {
    const v8 = process.getBuiltinModule("node:v8");
    v8.setFlagsFromString("--interrupt-budget=4000000");
    v8.setFlagsFromString("--semi-space-growth-factor=8");
  }, AFTER_START_MS).unref();
}

/** For a run that holds every page. V8 would let garbage grow to three times what is in use. */
export function collectOften(): void {
  process.getBuiltinModule("node:v8").setFlagsFromString("--heap-growing-percent=40");
}
