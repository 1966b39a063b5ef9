import type { Generator, GeneratorContext } from "../../config/config.js";
import { scriptCode } from "../../config/declared-inputs.js";
import type { ResolvedConfig } from "../../config/load.js";
import type { RenderContext } from "../../core/block.js";
import { Problem } from "../../core/diagnostic.js";
import { badResult } from "../../project-code/plugin.js";
import { callScript } from "../../project-code/script-calls.js";
import { unwatched } from "../../project-code/spies.js";
import { trimEdges } from "../../text/lines.js";
import { below, folderOf } from "../../text/paths.js";

/** Runs one of the config's `generators`. */
export async function runGenerator(
  context: RenderContext,
  config: ResolvedConfig,
  name: string,
  args: readonly string[],
): Promise<string | undefined> {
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
    return context.locate(reference, folderOf(context.path), config.folder);
  };
  // The pipeline serves one read at a time, and a generator may ask for many at once.
  let queue: Promise<unknown> = Promise.resolve();
  const generatorContext: GeneratorContext = {
    args,
    path: context.path,
    read(reference) {
      const text = unwatched(() => queue.then(() => context.read(resolve(reference))));
      queue = text.catch(() => undefined);
      return text;
    },
    list(reference) {
      const folder = resolve(reference);
      return unwatched(() => context.list(folder)).map((path) => below(folder, path));
    },
  };

  const { module, folder } = config;
  const script = { label, module, name, value };
  const code = scriptCode(script, config);
  const run = async (): Promise<string> => {
    const text = await callScript(context, {
      code,
      module,
      folder,
      run: () => generate(generatorContext),
    });
    if (typeof text !== "string") throw badResult(label, text);
    return trimEdges(text);
  };
  if (!mayRead(generate)) return context.outside(code, run, undefined);
  // Only running it shows what it reads.
  try {
    return await run();
  } finally {
    await queue;
    const { inputs } = scriptCode({ ...script, readsThroughUs: requested.length > 0 }, config);
    context.declare({ ...code, inputs });
  }
}

/** False for a function that takes no context, or picks from it neither `read` nor `list`. */
function mayRead(generate: (context: GeneratorContext) => unknown): boolean {
  const source = Function.prototype.toString.call(generate);
  const parameter = /^[\w$\s]*\(\s*(\{[^{}]*\})?\s*\)/.exec(source);
  return (
    !parameter ||
    /read|list|\.\.\./.test(parameter[1] ?? "") ||
    /\barguments\b|\[native code\]/.test(source)
  );
}
