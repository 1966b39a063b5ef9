// markdown-magic's own config, with our entry under `dialects` laid over it.
import { resolve } from "node:path";
import { MANIFEST } from "../../config/file-names.js";
import { Problem } from "../../core/diagnostic.js";
import { isTable, ownValue, type Table } from "../../formats/data/values.js";
import type { LoadedModule } from "../../project-code/module.js";
import { foldersAbove, inFolder } from "../../text/paths.js";
import { startOfFile, type Place } from "../../text/source.js";
import type { DialectHost } from "../dialect.js";
import { commentStyle, SYNTAX_NAMES, type CommentStyle } from "./comment-styles.js";
import { configNames, type Profile } from "./profiles.js";
import { lastOfMajor, profileOf } from "./releases.js";

export interface CustomTransform {
  readonly name: string;
  readonly value: unknown;
  /** The script that defines it. A config that is data has none. */
  readonly module: LoadedModule | undefined;
  readonly place: Place;
  /** How many were registered before it. */
  readonly rank: number;
}

export interface Settings {
  readonly host: DialectHost;
  /** The path of the tool's own config. */
  readonly file: string | undefined;
  /** Every key but `transforms`, known or not: plugins read their own from here. */
  readonly values: Table;
  readonly transforms: ReadonlyMap<string, CustomTransform>;
  readonly style: CommentStyle;
  readonly placeOf: (key: string) => Place;
}

const EXPORTS =
  /\bmodule\.exports\b|\bexports(?:\.\w+\s*=|\[)|\bexport\s*(?:\{|(?:default|const|let|var)\b)/;

/** The release that our config names for a file, or that its package depends on. */
export function declaredProfile(host: DialectHost, path: string): Profile | undefined {
  return profileOf(host.settings?.version ?? host.reader.toolVersion(path, "markdown-magic"));
}

/** The major version that the config or the range names. An install changes nothing of this. */
export function roughProfile({ settings, reader }: DialectHost, path: string): Profile | undefined {
  return lastOfMajor(settings?.version ?? reader.tools.at(path, "markdown-magic")?.range);
}

/** The absolute path of the folder that stands in for the tool's working directory. */
export function workingFolder({ reader, config }: DialectHost): string {
  return resolve(reader.snapshot.root, config.folder);
}

export function textSetting({ values }: Pick<Settings, "values">, key: string): string | undefined {
  const value = values[key];
  return typeof value === "string" && value !== "" ? value : undefined;
}

/** Runs the tool's config, if it has one. A script that exports nothing may run the tool itself. */
export async function loadToolConfig(host: DialectHost): Promise<LoadedModule | undefined> {
  const { reader, config } = host;
  const manifest = inFolder(config.folder, MANIFEST);
  const names = configNames(roughProfile(host, manifest));
  const path = foldersAbove(manifest)
    .map((folder) => reader.firstIn(folder, names))
    .find((found) => found !== undefined);
  if (path === undefined || !EXPORTS.test((await reader.readSource(path)).text)) return undefined;
  const module = await reader.loadModule(path);
  return isTable(module.exports) ? module : undefined;
}

export function toSettings(host: DialectHost, module?: LoadedModule): Settings {
  const ourPlace = (...keys: string[]): Place =>
    host.config.placeOf("dialects", "markdown-magic", ...keys);
  const placeOf = (key: string): Place =>
    module && ownValue(host.settings, key) === undefined ? startOfFile(module.path) : ourPlace(key);

  const transforms = new Map<string, CustomTransform>();
  const register = (config: unknown, script: LoadedModule | undefined, place: Place): void => {
    const defined = ownValue(config, "transforms");
    for (const [name, value] of Object.entries(isTable(defined) ? defined : {})) {
      transforms.set(name, { name, value, module: script, place, rank: transforms.size });
    }
  };
  if (module) register(module.exports, module, startOfFile(module.path));
  register(host.settings, host.config.module, ourPlace("transforms"));

  const merged = Object.entries({ ...(module?.exports as Table | undefined), ...host.settings });
  const values = Object.fromEntries(merged.filter(([key]) => key !== "transforms"));
  const syntax = textSetting({ values }, "syntax") ?? "md";
  const style = commentStyle(syntax);
  if (!style) {
    throw new Problem({
      code: "bad-config",
      message: `"${syntax}" is not a comment syntax of markdown-magic`,
      remedy: `Set \`syntax\` to one of ${SYNTAX_NAMES.join(", ")}.`,
      place: placeOf("syntax"),
    });
  }
  if (host.settings?.close === true) {
    throw new Problem({
      code: "bad-config",
      message: "`close` cannot be `true`",
      remedy: "Set it to the word of the closing tag, or to `false` for tags that have none.",
      place: placeOf("close"),
    });
  }
  return { host, file: module?.path, values, transforms, style, placeOf };
}

/** Whether the tool would write its results to copies only. */
export function fillsCopiesOnly({ values }: Settings, profile: Profile): boolean {
  return profile.generation === "classic"
    ? Boolean(values.outputDir)
    : (ownValue(values.output, "applyTransformsToSource") ?? values.applyTransformsToSource) ===
        false;
}
