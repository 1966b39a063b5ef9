// Reads mdat's own config, in either shape, and the extra rule files.
import { MANIFEST } from "../../config/file-names.js";
import type { SettingsReader } from "../../config/settings-reader.js";
import { placeOfKey } from "../../config/validate.js";
import { Problem } from "../../core/diagnostic.js";
import { resolvePath } from "../../core/files.js";
import { isTable, ownValue, type Table } from "../../formats/data/values.js";
import type { LoadedModule } from "../../project-code/module.js";
import { folderOf, inFolder, isScript, nameOf } from "../../text/paths.js";
import { sourceFromText, startOfFile, type Source } from "../../text/source.js";
import { MDAT_CONFIGS } from "./file-names.js";
import { findReplacements } from "./plugins.js";
import type { RuleLayer } from "./user-rules.js";

const TEXT_KEYS = [
  "keywordPrefix",
  "closingPrefix",
  "assetsPath",
  "packageFile",
  "readmeFile",
] as const;
/** The meta comment is never written or removed, so its settings change nothing. */
const IGNORED_KEYS = ["addMetaComment", "metaCommentIdentifier", "$schema"];

export type TextSettings = Partial<Record<(typeof TEXT_KEYS)[number], string>>;

export interface ConfigLayer extends RuleLayer {
  readonly settings: TextSettings;
}

export interface SettingsFile {
  readonly source: Source;
  readonly value: unknown;
  readonly module?: LoadedModule;
}

/** The file that configures a folder: package.json if it has `manifestKey`, or one of `names`. */
export function settingsFileIn(
  reader: SettingsReader,
  folder: string,
  manifestKey = "mdat",
  names: readonly string[] = MDAT_CONFIGS,
): string | undefined {
  const inManifest = reader.manifests.get(folder)?.configs[manifestKey] !== undefined;
  return inManifest ? inFolder(folder, MANIFEST) : reader.firstIn(folder, names);
}

/** Of a package.json, only the value under `manifestKey` is given, if that is set. */
export async function readSettingsFile(
  reader: SettingsReader,
  path: string,
  manifestKey?: string,
): Promise<SettingsFile> {
  const source = await reader.readSource(path, "mdat");
  if (isScript(path)) {
    const module = await reader.loadModule(path);
    return { source, module, value: module.exports };
  }
  const data = await reader.readData(path);
  const isKey = manifestKey !== undefined && nameOf(path) === MANIFEST;
  return { source, value: isKey ? ownValue(data, manifestKey) : data };
}

export async function loadOwnConfig(reader: SettingsReader, path: string): Promise<ConfigLayer> {
  let file = await readSettingsFile(reader, path, "mdat");
  if (typeof file.value === "string" && nameOf(path) === MANIFEST) {
    file = await readNamedModule(reader, file.value, path);
  }
  return { legacy: false, ...(await toLayer(reader, file)) };
}

async function readNamedModule(
  reader: SettingsReader,
  specifier: string,
  manifest: string,
): Promise<SettingsFile> {
  if (specifier.startsWith(".")) {
    return readSettingsFile(reader, resolvePath(specifier, folderOf(manifest)));
  }
  const module = await reader.loadPackage(specifier, manifest);
  return { source: sourceFromText(module.path, ""), module, value: module.exports };
}

/** A script is read like a config. Any other file is data, with a rule for each value in it. */
export async function loadRuleFile(reader: SettingsReader, path: string): Promise<ConfigLayer> {
  const file = await readSettingsFile(reader, path);
  if (file.module) return toLayer(reader, file);
  return {
    definitions: Object.fromEntries(flatten(tableIn(file), "")),
    settings: {},
    dataFile: path,
    placeOf: (keyword) => placeOfKey(file.source, keyword.split(".")),
  };
}

function flatten(table: Table, prefix: string): [string, string][] {
  return Object.entries(table).flatMap(([key, value]): [string, string][] =>
    isTable(value) ? flatten(value, `${prefix}${key}.`) : [[prefix + key, String(value)]],
  );
}

function tableIn({ source, value }: SettingsFile): Table {
  if (isTable(value) || value === undefined || value === null) return value ?? {};
  throw new Problem({
    code: "bad-config",
    message: "this mdat config is not a table",
    remedy: "Give a table from keyword to rule.",
    place: startOfFile(source.path),
  });
}

async function toLayer(reader: SettingsReader, file: SettingsFile): Promise<ConfigLayer> {
  const { source, module } = file;
  const config = tableIn(file);
  const nested = isTable(config.rules) && !("content" in config.rules) ? config.rules : undefined;
  const reserved = new Set([...TEXT_KEYS, ...IGNORED_KEYS, ...(nested ? ["rules"] : [])]);
  const flat = Object.entries(config).filter(([key]) => !reserved.has(key));
  const outerKeys = nameOf(source.path) === MANIFEST ? ["mdat"] : [];
  const placeOf: RuleLayer["placeOf"] = (key) => placeOfKey(source, [...outerKeys, key]);
  const definitions = { ...Object.fromEntries(flat), ...nested };
  return {
    definitions,
    settings: textSettings(config, placeOf),
    module,
    replacements: await findReplacements(reader, definitions, module, source.text),
    placeOf,
    ...(nested && { legacy: true }),
  };
}

export function textSettings(config: Table, placeOf: RuleLayer["placeOf"]): TextSettings {
  const settings: TextSettings = {};
  for (const key of TEXT_KEYS) {
    const value = config[key];
    if (value === undefined) continue;
    if (typeof value !== "string") {
      const message = `"${key}" has a wrong value`;
      const remedy = "Give it a string.";
      throw new Problem({ code: "bad-config", message, remedy, place: placeOf(key) });
    }
    settings[key] = value;
  }
  return settings;
}
