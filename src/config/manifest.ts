import { entriesOf, ownValue, type Table } from "../formats/data/values.js";
import { sourceFromBytes } from "../text/source.js";
import type { RecordedCommand } from "./recorded-commands.js";
import { KnownTools } from "./tools.js";

/** The part of a package.json that decides how tags are read. The rest is data. */
export interface ManifestSettings {
  /** Its keys that hold our config or a tool's. */
  readonly configs: Table;
  /** The version ranges of the tools whose tags we read, and of their plugins. */
  readonly tools: Readonly<Record<string, string>>;
  readonly commands: readonly RecordedCommand[];
  /** Set when it seems to hold our config but is not JSON. */
  readonly broken?: true;
}

const DEPENDENCY_KEYS = [
  "peerDependencies",
  "optionalDependencies",
  "dependencies",
  "devDependencies",
];
const OUR_KEY = /"docs-staged"\s*:\s*\{/;

/** Undefined for a package.json that has no say. */
export async function manifestSettings(
  path: string,
  bytes: Buffer,
  known: KnownTools,
): Promise<ManifestSettings | undefined> {
  const source = sourceFromBytes(path, bytes);
  if (!source) return undefined;
  const holdsOurs = OUR_KEY.test(source.text);
  if (!holdsOurs && !known.mentions.some((text) => source.text.includes(text))) return undefined;
  let manifest: unknown;
  try {
    manifest = JSON.parse(source.text);
  } catch {
    try {
      manifest = (await import("../formats/data/json.js")).parseJson(source);
    } catch {
      return holdsOurs ? { configs: {}, tools: {}, commands: [], broken: true } : undefined;
    }
  }
  const configs = entriesOf(manifest).filter(([key]) =>
    ["docs-staged", ...known.manifestKeys].includes(key),
  );
  const tools = DEPENDENCY_KEYS.flatMap((key) => entriesOf(ownValue(manifest, key)))
    .filter(([name]) => known.hasPackage(name))
    .map(([name, range]) => [name, String(range)] as const);
  const lines = JSON.stringify(["scripts", "lint-staged"].map((key) => ownValue(manifest, key)));
  const commands = known.namesProgram(lines)
    ? (await import("./recorded-commands.js")).commandsInManifest(path, manifest, known)
    : [];
  if (configs.length + tools.length + commands.length === 0) return undefined;
  return { configs: Object.fromEntries(configs), tools: Object.fromEntries(tools), commands };
}

/** The commands in a config of pre-commit, the only part of it that has a say. */
export async function preCommitSettings(
  path: string,
  bytes: Buffer,
  known: KnownTools,
): Promise<RecordedCommand[]> {
  const source = sourceFromBytes(path, bytes);
  if (!source || !known.namesProgram(source.text)) return [];
  return (await import("./recorded-commands.js")).commandsInHooks(source, known);
}
