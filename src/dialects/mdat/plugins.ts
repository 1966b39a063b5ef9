// mdat's two plugins would let a tag name a command, so our own rules take their place.
import type { SettingsReader } from "../../config/settings-reader.js";
import { ownValue, type Table } from "../../formats/data/values.js";
import type { LoadedModule } from "../../project-code/module.js";
import { CLI_HELP, PLUGINS } from "./bundled.js";
import { unwrap, type Content } from "./rule.js";

/** Our rules, by the functions that they replace. */
export type Replacements = ReadonlyMap<unknown, Content>;

/** `script` is the text of the module that gives the definitions. */
export async function findReplacements(
  reader: SettingsReader,
  definitions: Table,
  module: LoadedModule | undefined,
  script: string,
): Promise<Replacements> {
  const replacements = new Map<unknown, Content>();
  if (!module || module.selfContained) return replacements;
  // A shared config imports the plugins out of sight, and is known by their keywords.
  const [help, alias] = CLI_HELP.keywords.map((keyword) => unwrap(ownValue(definitions, keyword)));
  const isShared = help !== undefined && help === alias;

  for (const { packageName, keywords, content } of PLUGINS) {
    const isImported = script.includes(packageName);
    if (!isImported && !isShared) continue;
    // The script may give the plugin's rules any keyword. It may also only mention the name.
    const plugin = isImported
      ? await reader.loadPackage(packageName, module.path).catch(() => undefined)
      : undefined;
    for (const rules of [definitions, plugin?.exports]) {
      for (const run of keywords.map((keyword) => unwrap(ownValue(rules, keyword)))) {
        if (typeof run === "function") replacements.set(run, content);
      }
    }
  }
  return replacements;
}
