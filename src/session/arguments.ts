// Paths as users give them: relative to the working folder, or absolute.
import { realpathSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import type { ReaderOptions } from "../config/settings-reader.js";
import { Problem } from "../core/diagnostic.js";
import { asStored, IGNORES_CASE } from "../os/file-names.js";
import { isOutside } from "../text/paths.js";
import type { CommonOptions } from "./result.js";

export function usageProblem(message: string, remedy: string): Problem {
  return new Problem({ code: "usage", message, remedy });
}

export function realFolder(cwd: string): string {
  if (statSync(cwd, { throwIfNoEntry: false })?.isDirectory()) return realpathSync.native(cwd);
  throw usageProblem(`${cwd} is not a folder`, "Give --cwd a folder that exists.");
}

/** Follows the links in the folders of a path that need not exist, but not in its last name. */
function withRealFolders(file: string): string {
  const folder = dirname(file);
  try {
    return join(realpathSync.native(folder), basename(file));
  } catch {
    return folder === file ? file : join(withRealFolders(folder), basename(file));
  }
}

/** From the root. It may lead outside; see `isOutside`. */
export function fromRoot(root: string, cwd: string, path: string): string {
  return relative(root, withRealFolders(resolve(cwd, path))).replaceAll(sep, "/");
}

export function insideRoot(root: string, cwd: string, path: string): string {
  const inside = fromRoot(root, cwd, path);
  if (!isOutside(inside)) return IGNORES_CASE ? asStored(root, inside) : inside;
  throw usageProblem(`${path} is outside ${root}`, "Name a file of this project, or use --cwd.");
}

export function givenConfig(root: string, { cwd, config }: CommonOptions): ReaderOptions["config"] {
  if (config === undefined) return undefined;
  if (!statSync(resolve(cwd, config), { throwIfNoEntry: false })?.isFile()) {
    throw usageProblem(`the config ${config} does not exist`, "Correct the path after --config.");
  }
  return { path: fromRoot(root, cwd, config), folder: fromRoot(root, cwd, ".") };
}
