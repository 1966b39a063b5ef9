import type { ProjectCode } from "../core/block.js";
import { Reads } from "../core/reads.js";
import { ownValue } from "../formats/data/values.js";
import type { LoadedModule } from "../project-code/module.js";
import { startOfFile } from "../text/source.js";
import type { DialectSettings } from "./config.js";
import type { ResolvedConfig } from "./load.js";

export interface ScriptValue {
  /** For messages, such as `the transform "STOCK"`. */
  readonly label: string;
  readonly module: LoadedModule;
  /** The name and the value under which the script defines it. */
  readonly name?: string;
  readonly value?: unknown;
  /** Whether it has read through its context, which counts as declaring its inputs. */
  readonly readsThroughUs?: boolean;
}

/** A function or value from a script, with the closest declaration of what it reads. */
export function scriptCode(
  { label, module, name = "", value, readsThroughUs = false }: ScriptValue,
  config: ResolvedConfig,
  settings?: DialectSettings,
): ProjectCode {
  const declarations = [
    (value as { inputs?: unknown } | null | undefined)?.inputs,
    ownValue(settings?.inputs, name),
    settings?.inputs,
    config.inputs,
    module.selfContained || readsThroughUs ? [] : undefined,
  ];
  const patterns = declarations.find(Array.isArray)?.map(String);
  const inputs = patterns && { folder: config.folder, patterns };
  const reads = Object.assign(new Reads(), { gap: module.reads?.gap });
  return { kind: "code", label, place: startOfFile(module.path), inputs, reads };
}
