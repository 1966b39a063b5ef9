import { join } from "node:path";
import type { Generator, GeneratorContext } from "../../config/config.js";
import { scriptCode } from "../../config/declared-inputs.js";
import type { ResolvedConfig } from "../../config/load.js";
import type { RenderContext } from "../../core/block.js";
import { Problem } from "../../core/diagnostic.js";
import { resolvePath } from "../../core/files.js";
import { badResult, callPlugin } from "../../foreign/plugin.js";
import { inWorkingFolder } from "../../foreign/working-folder.js";
import { trimEdges } from "../../text/lines.js";
import { below, folderOf } from "../../text/paths.js";

/** Runs one of the config's `generators`. */
export async function runGenerator(
  context: RenderContext,
  config: ResolvedConfig,
  name: string,
  args: readonly string[],
): Promise<string> {
  const label = `the generator "${name}"`;
  const value = config.generators?.[name] as Generator | null;
  const generate = typeof value === "function" ? value : value?.generate;
  if (typeof generate !== "function" || !config.module) {
    throw new Problem({
      code: "bad-config",
      message: `${label} is not a function`,
      remedy: "Define it in docs-staged.config.js, as a function or as { inputs, generate }.",
      place: config.placeOf("generators", name),
    });
  }

  const requested: string[] = [];
  const resolve = (reference: string): string => {
    requested.push(reference);
    return resolvePath(reference, folderOf(context.path), config.folder);
  };
  // The pipeline serves one read at a time, and a generator may ask for many at once.
  let queue: Promise<unknown> = Promise.resolve();
  const generatorContext: GeneratorContext = {
    args,
    path: context.path,
    read(reference) {
      const text = queue.then(() => context.read(resolve(reference)));
      queue = text.catch(() => undefined);
      return text;
    },
    list(reference) {
      const folder = resolve(reference);
      return context.list(folder).map((path) => below(folder, path));
    },
  };

  try {
    const text = await inWorkingFolder(join(context.root, config.folder), () =>
      callPlugin(label, context.project.timeLimit, () => generate(generatorContext)),
    );
    if (typeof text !== "string") throw badResult(label, text);
    return trimEdges(text);
  } finally {
    await queue;
    // One that reads through its context has told us its inputs.
    const code = scriptCode({ label, module: config.module, name, value }, config);
    if (code.inputs || requested.length === 0) context.declare(code);
  }
}
