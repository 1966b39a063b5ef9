/** By then all code is loaded. V8 refuses stored bytecode once a flag has changed. */
const AFTER_START_MS = 80;

/**
 * On a large repository, Node 20 spends more time optimising our functions than that saves in a
 * run this short. This has it wait for the really hot ones. The flag is of that V8 alone.
 */
export function postponeOptimiser(): void {
  if (!process.versions.v8.startsWith("11.3.")) return;
  setTimeout(() => {
    process.getBuiltinModule("node:v8").setFlagsFromString("--interrupt-budget=4000000");
  }, AFTER_START_MS).unref();
}
