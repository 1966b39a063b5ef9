import type { Options } from "mdast-util-to-markdown";
import type { SettingsReader } from "../../config/settings-reader.js";
import { ownValue } from "../../formats/data/values.js";
import { readSettingsFile, settingsFileIn } from "./config-files.js";
import { REMARK_CONFIGS } from "./file-names.js";

/** How a rule's output is printed. */
export interface Style {
  readonly options: Options;
  /** The remark config that has a say in it. */
  readonly path?: string;
}

const DEFAULTS: Options = { bullet: "-", emphasis: "_" };
const MANIFEST_KEY = "remarkConfig";

const STYLE_KEYS: readonly (keyof Options)[] = [
  "bullet",
  "bulletOrdered",
  "bulletOther",
  "closeAtx",
  "emphasis",
  "fence",
  "fences",
  "incrementListMarker",
  "listItemIndent",
  "quote",
  "resourceLink",
  "rule",
  "ruleRepetition",
  "ruleSpaces",
  "setext",
  "strong",
  "tightDefinitions",
];

/** The `settings` of the first of `folders` that has a remark config. The printer checks them. */
export async function loadStyle(
  reader: SettingsReader,
  folders: readonly string[],
): Promise<Style> {
  const path = folders
    .map((folder) => settingsFileIn(reader, folder, MANIFEST_KEY, REMARK_CONFIGS))
    .find((found) => found !== undefined);
  if (path === undefined) return { options: DEFAULTS };
  const { value } = await readSettingsFile(reader, path, MANIFEST_KEY);
  const settings = ownValue(value, "settings");
  const given = STYLE_KEYS.map((key) => [key, ownValue(settings, key) ?? DEFAULTS[key]]);
  return { options: Object.fromEntries(given) as Options, path };
}
