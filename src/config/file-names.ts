// What a name says of a file. A commit that affects no block loads this, so it imports little.
import { extensionOf, folderOf, nameOf } from "../text/paths.js";
import type { DialectName } from "./config.js";

const withExtensions = (stem: string, extensions: string): string[] =>
  extensions.split(" ").map((extension) => `${stem}.${extension}`);
const rcNames = (stem: string): string[] => [
  stem,
  ...withExtensions(stem, "json yaml yml js ts cjs mjs"),
];

// In each list, the first that a folder has is the one that counts.
export const OUR_CONFIGS = [
  ...rcNames(".docs-stagedrc"),
  ...withExtensions("docs-staged.config", "js mjs cjs ts"),
];
export const MDT_CONFIGS = ["mdt.toml", ".mdt.toml", ".config/mdt.toml"];
export const MDT_VALUE_FILES = withExtensions("mdt", "json yaml yml kdl ts");
export const MARKDOWN_MAGIC_CONFIGS = ["md.config.js", "markdown.config.js", "md-magic.config.js"];
export const MDAT_CONFIGS = [
  ...rcNames(".mdatrc"),
  ...rcNames(".config/mdatrc"),
  ...withExtensions("mdat.config", "js ts cjs mjs"),
];
export const REMARK_CONFIGS = rcNames(".remarkrc");
export const MANIFEST = "package.json";
export const LOCK_FILES = [
  "npm-shrinkwrap.json",
  "package-lock.json",
  "pnpm-lock.yaml",
  "yarn.lock",
  "bun.lock",
] as const;

export type LockFileName = (typeof LOCK_FILES)[number];

export function isLockFile(name: string): name is LockFileName {
  return LOCK_FILES.some((one) => one === name);
}

export type Reach = DialectName | "all";

const reaching = (reach: Reach, names: readonly string[]): [string, Reach][] =>
  names.map((name) => [nameOf(name), reach]);

const REACH_BY_NAME = new Map([
  ...reaching("all", [MANIFEST, ...OUR_CONFIGS, ...MDT_CONFIGS, ...MDT_VALUE_FILES]),
  ...reaching("markdown-magic", [...MARKDOWN_MAGIC_CONFIGS, ".md-ignore"]),
  ...reaching("mdat", [...MDAT_CONFIGS, ...REMARK_CONFIGS]),
]);

/** Whose blocks a file of this name may hold settings for. Undefined for any other file. */
export function settingsReach(path: string): Reach | undefined {
  return REACH_BY_NAME.get(nameOf(path));
}

/** The folder that a settings file speaks for. */
export function governedFolder(path: string): string {
  const folder = folderOf(path);
  return nameOf(folder) === ".config" ? folderOf(folder) : folder;
}

export function isScript(path: string): boolean {
  return /^[cm]?[jt]s$/.test(extensionOf(path));
}

export function isTemplate(path: string): boolean {
  return /\.t\.(?:md|ejs)$/i.test(path);
}

/** The files that mdt searches for tags, and those that we search where it has no config. */
export const MDT_EXTENSIONS =
  "md mdx markdown rs ts tsx js jsx py go java kt swift c cpp h cs".split(" ");
export const EXTRA_EXTENSIONS = "mts cts mjs cjs dart rb php scala hpp cc".split(" ");

/** Whether a folder is in `target`, or in a hidden folder other than `.templates`. */
export function isSkippedFolder(folder: string): boolean {
  return /(?:^|\/)(?:target|\.(?!templates(?:\/|$))[^/]+)(?:\/|$)/.test(folder);
}
