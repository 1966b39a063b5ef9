import { isTable, ownValue, type Table } from "../formats/data/values.js";
import { sourceFromBytes } from "../text/source.js";

/** The part of a package.json that decides how tags are read. The rest is data. */
export interface ManifestSettings {
  /** Its `docs-staged`, `mdat` and `remarkConfig` keys. */
  readonly configs: Table;
  /** The version ranges of the tools whose tags we read, and of their plugins. */
  readonly tools: Readonly<Record<string, string>>;
  /** Set when it seems to hold our config but is not JSON. */
  readonly broken?: true;
}

const CONFIG_KEYS = ["docs-staged", "mdat", "remarkConfig"];
const DEPENDENCY_KEYS = [
  "peerDependencies",
  "optionalDependencies",
  "dependencies",
  "devDependencies",
];
const TOOL = /^(?:markdown-magic|revise-static-content|mdat|mdat-readme|mdat-plugin-.+)$/;
const MENTION = /"docs-staged"\s*:\s*\{|markdown-magic|revise-static-content|"mdat|"remarkConfig"/;

/** Undefined for a package.json that has no say. */
export async function manifestSettings(
  path: string,
  bytes: Buffer,
): Promise<ManifestSettings | undefined> {
  const source = sourceFromBytes(path, bytes);
  if (!source || !MENTION.test(source.text)) return undefined;
  let manifest: unknown;
  try {
    manifest = JSON.parse(source.text);
  } catch {
    try {
      manifest = (await import("../formats/data/json.js")).parseJson(source);
    } catch {
      const holdsOurs = /"docs-staged"\s*:\s*\{/.test(source.text);
      return holdsOurs ? { configs: {}, tools: {}, broken: true } : undefined;
    }
  }
  const entriesOf = (value: unknown): [string, unknown][] =>
    isTable(value) ? Object.entries(value) : [];
  const configs = entriesOf(manifest).filter(([key]) => CONFIG_KEYS.includes(key));
  const tools = DEPENDENCY_KEYS.flatMap((key) => entriesOf(ownValue(manifest, key)))
    .filter(([name]) => TOOL.test(name))
    .map(([name, range]) => [name, String(range)] as const);
  if (configs.length + tools.length === 0) return undefined;
  return { configs: Object.fromEntries(configs), tools: Object.fromEntries(tools) };
}

/** Equal for two versions of a package.json that have the same say. Its being there is one. */
export async function manifestDigest(path: string, bytes: Buffer | undefined): Promise<string> {
  return bytes ? JSON.stringify((await manifestSettings(path, bytes)) ?? null) : "";
}
