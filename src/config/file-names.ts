// What a name says of a file. A commit that affects no block loads this, so it imports little.
import { folderOf, nameOf } from "../text/paths.js";

export const withExtensions = (stem: string, extensions: string): string[] =>
  extensions.split(" ").map((extension) => `${stem}.${extension}`);
export const rcNames = (stem: string): string[] => [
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
export const MANIFEST = "package.json";
export const PRE_COMMIT_CONFIG = ".pre-commit-config.yaml";
/** The folder that a settings file speaks for. An installed one speaks for the project that has it. */
export function governedFolder(path: string): string {
  const folder = folderOf(path).replace(/(?:^|\/)node_modules\/.*/, "");
  return nameOf(folder) === ".config" ? folderOf(folder) : folder;
}

/** Whether a folder is in `target`, or in a hidden folder other than `.templates`. */
export function isSkippedFolder(folder: string): boolean {
  return /(?:^|\/)(?:target|\.(?!templates(?:\/|$))[^/]+)(?:\/|$)/.test(folder);
}
