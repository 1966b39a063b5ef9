import { Problem, toDiagnostic, type Diagnostic, type Finding } from "../core/diagnostic.js";
import { isTable, ownValue } from "../formats/data/values.js";
import type { LoadedModule } from "../project-code/module.js";
import { inFolder, isScript, nameOf } from "../text/paths.js";
import { startOfFile, type Place, type Source } from "../text/source.js";
import type { Config } from "./config.js";
import { MANIFEST, MDT_CONFIGS, MDT_VALUE_FILES, OUR_CONFIGS } from "./file-names.js";
import type { SettingsReader } from "./settings-reader.js";
import { KnownTools } from "./tools.js";

/** A project's settings: ours laid over those of `mdt.toml`. */
export interface ResolvedConfig extends Config {
  readonly folder: string;
  readonly ourFile: string | undefined;
  readonly mdtFile: string | undefined;
  /** `mdt.json` and its like. */
  readonly valueFile: string | undefined;
  /** Our config, if it is a script. */
  readonly module: LoadedModule | undefined;
  readonly failures: readonly Diagnostic[];
  /** The keys of `mdt.toml` that mean nothing. */
  readonly advice: readonly Finding[];
  /** Where a key is set. */
  placeOf(...keys: string[]): Place;
}

interface Layer {
  readonly config: Config;
  readonly module?: LoadedModule;
  readonly failures: readonly Diagnostic[];
  readonly advice?: readonly Finding[];
  readonly placeOf?: (keys: readonly string[]) => Place;
}

const MDT_KEYS =
  "data padding check exclude include templates formatters maxFileSize disableGitignore".split(" ");
const NO_LAYER: Layer = { config: {}, failures: [] };

export function ourConfigIn(folder: string, reader: SettingsReader): string | undefined {
  const manifest = reader.manifests.get(folder);
  const inManifest = manifest?.broken ?? manifest?.configs["docs-staged"] !== undefined;
  return inManifest ? inFolder(folder, MANIFEST) : reader.firstIn(folder, OUR_CONFIGS);
}

export async function loadConfig(
  folder: string,
  reader: SettingsReader,
  ourFile = ourConfigIn(folder, reader),
): Promise<ResolvedConfig> {
  const givenIsMdt = ourFile !== undefined && nameOf(ourFile).endsWith("mdt.toml");
  const mdtFile = givenIsMdt ? ourFile : reader.firstIn(folder, MDT_CONFIGS);
  const mdt = await loadLayer(mdtFile, reader, "mdt");
  const ours = await loadLayer(givenIsMdt ? undefined : ourFile, reader, "ours");

  const merged = new Map<string, unknown>(Object.entries(mdt.config));
  for (const [key, value] of Object.entries(ours.config) as [string, unknown][]) {
    const under = merged.get(key);
    merged.set(key, isTable(under) && isTable(value) ? { ...under, ...value } : value);
  }
  return {
    ...(Object.fromEntries(merged) as Config),
    folder,
    ourFile,
    mdtFile,
    valueFile: reader.firstIn(folder, MDT_VALUE_FILES),
    module: ours.module,
    failures: [...mdt.failures, ...ours.failures],
    advice: mdt.advice ?? [],
    placeOf(...keys) {
      const isOurs = keys.slice(0, 2).reduce<unknown>(ownValue, ours.config) !== undefined;
      const layer = isOurs || !mdtFile ? ours : mdt;
      return layer.placeOf?.(keys) ?? startOfFile(ourFile ?? inFolder(folder, MANIFEST));
    },
  };
}

async function loadLayer(
  path: string | undefined,
  reader: SettingsReader,
  kind: "ours" | "mdt",
): Promise<Layer> {
  if (path === undefined) return NO_LAYER;
  try {
    const source = await reader.readSource(path);
    const module = isScript(path) ? await reader.loadModule(path) : undefined;
    const data = module ? module.exports : await reader.readData(path);
    const value = nameOf(path) === MANIFEST ? ownValue(data, "docs-staged") : data;
    return { ...(await check(value ?? {}, source, kind, reader.known)), module };
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    return { config: {}, failures: [toDiagnostic(error, startOfFile(path))] };
  }
}

async function check(
  value: unknown,
  source: Source,
  kind: "ours" | "mdt",
  known: KnownTools,
): Promise<Layer> {
  const whole = (await import("./schema.js")).configSchema(known.all);
  const { placeOfKey, validate } = await import("./validate.js");
  const isMdt = kind === "mdt";
  const properties = Object.entries(whole.properties ?? {}).filter(
    ([key]) => !isMdt || MDT_KEYS.includes(key),
  );
  const schema = { ...whole, properties: Object.fromEntries(properties) };
  const result = validate(value, schema, source, isMdt ? toSnakeCase : undefined);

  // mdt ignores a key that it does not know, so such a file must keep working.
  const errors = [...result.invalid, ...(isMdt ? [] : result.unknownKeys)];
  return {
    config: errors.length > 0 ? {} : (result.value as Config),
    failures: errors.map((finding) => ({ severity: "error", ...finding })),
    advice: isMdt ? result.unknownKeys : [],
    placeOf: (keys) => placeOfKey(source, keys),
  };
}

function toSnakeCase(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}
