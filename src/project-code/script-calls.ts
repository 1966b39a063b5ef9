// Calls a function of a config, and records what it reads.
import { join } from "node:path";
import type { ProjectCode, RenderContext } from "../core/block.js";
import { Reads } from "../core/reads.js";
import type { LoadedModule } from "./module.js";
import { Observer } from "./observer.js";
import { callPlugin } from "./plugin.js";
import { watching } from "./watch.js";
import { inWorkingFolder } from "./working-folder.js";

export interface ScriptCall {
  readonly code: ProjectCode;
  readonly module: LoadedModule;
  /** The folder that it resolves its paths from. */
  readonly folder: string;
  readonly run: () => unknown;
}

interface Memory {
  /** What the script has read once and kept, which any later call may use. */
  readonly kept: Reads;
  latest?: {
    readonly reads: Reads;
    readonly repeat: ((reads: Reads) => Promise<unknown>) | undefined;
  };
}

const memories = new WeakMap<LoadedModule, Memory>();
/** A slower call is not repeated: all that it read counts as kept. */
const REPEATABLE_MS = 500;

export async function callScript(context: RenderContext, call: ScriptCall): Promise<unknown> {
  const { code, module, folder, run } = call;
  const invoke = (reads: Reads): Promise<unknown> =>
    inWorkingFolder(join(context.root, folder), () =>
      callPlugin(code.label, context.project.timeLimit, () =>
        watching(new Observer(context.root, module.path, reads), run),
      ),
    );
  const memory = memories.get(module) ?? { kept: new Reads() };
  memories.set(module, memory);
  await findKept(memory);

  const [own, started] = [new Reads(), Date.now()];
  try {
    return await invoke(own);
  } finally {
    const elapsed = Date.now() - started;
    if (elapsed >= context.project.timeLimit * 1000) own.gap ??= "does not finish";
    if (code.reads) code.reads.add(own).add(memory.kept).gap ??= module.reads?.gap;
    if (context.mode.watchesScripts && (!own.isEmpty || own.gap !== undefined))
      memory.latest = {
        reads: own,
        repeat: elapsed < REPEATABLE_MS && own.gap === undefined ? invoke : undefined,
      };
  }
}

/** A call that reads less when it is repeated has kept the rest, in a cache of the script's own. */
async function findKept(memory: Memory): Promise<void> {
  const { latest } = memory;
  if (!latest) return;
  memory.latest = undefined;
  const again = new Reads();
  await latest.repeat?.(again).catch(() => undefined);
  memory.kept.add(latest.reads, again);
}
