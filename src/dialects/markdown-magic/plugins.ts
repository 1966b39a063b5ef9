// Running a project's own transforms.
import { scriptCode } from "../../config/declared-inputs.js";
import { Problem } from "../../core/diagnostic.js";
import { badResult } from "../../project-code/plugin.js";
import { callScript } from "../../project-code/script-calls.js";
import type { Call, Output } from "./call.js";
import { objectArguments, positionalArguments } from "./plugin-arguments.js";
import type { Profile } from "./profiles.js";
import type { CustomTransform } from "./settings.js";

type Plugin = (...args: unknown[]) => unknown;

/** Up to this many blocks in a file, putting its current text together for each one is cheap. */
const FEW_BLOCKS = 200;

export function runPlugin(transform: CustomTransform, call: Call): Promise<Output> {
  const { name, value, module, place } = transform;
  const { host } = call.document.settings;
  const label = `the transform "${name}"`;
  if (typeof value !== "function" || !module) {
    throw new Problem({
      code: "bad-config",
      message: `${label} is not a function`,
      remedy: "Define it as a function, in a config that is a script.",
      place,
    });
  }

  const code = scriptCode({ label, module, name, value }, host.config, host.settings);
  const invoke = (currentText: () => string): Promise<string> =>
    callScript(call.context, {
      code,
      module,
      folder: host.config.folder,
      run: async () => toText(label, await apply(value as Plugin, call, currentText), call.profile),
    }).then(String);
  call.context.comesFrom(place);
  return call.context.outside<Output>(code, () => withCurrentText(call, invoke), undefined);
}

/** Version 3 dropped the positional call, but a function of two parameters can mean no other. */
async function apply(plugin: Plugin, call: Call, currentText: () => string): Promise<unknown> {
  if (call.profile.generation === "modern" && plugin.length < 2) {
    return plugin(...objectArguments(call, currentText));
  }
  const args = positionalArguments(call, currentText);
  const result = await plugin(...args);
  return typeof result === "function" ? (result as Plugin)(...args) : result;
}

/**
 * A plugin reads the file with its earlier edits synchronously, so that has to be made first.
 * With many blocks this would take quadratic time: there, a trial call shows if it is wanted.
 */
async function withCurrentText(
  { context, document }: Call,
  invoke: (currentText: () => string) => Promise<string>,
): Promise<string> {
  if (document.pairs.length > FEW_BLOCKS) {
    const trial = { readsFile: false };
    const result = invoke(() => {
      trial.readsFile = true;
      return document.source.text;
    });
    await Promise.allSettled([result]);
    if (!trial.readsFile) return result;
  }
  const { text } = await context.document();
  return invoke(() => text);
}

function toText(label: string, result: unknown, { generation }: Profile): string {
  if (!result) return "";
  if (typeof result === "string") return result;
  if (typeof result === "number" || typeof result === "bigint") return String(result);
  if (typeof result !== "object") throw badResult(label, result);
  if (generation === "modern") return JSON.stringify(result, null, 2);
  const text = (result as { toString(): string }).toString();
  if (text.includes("[object Object]")) throw badResult(label, result);
  return text;
}
