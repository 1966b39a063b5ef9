// An editor may reach a file through a link, and spells its URIs in a way of its own.
import { realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { fromRoot } from "../session/arguments.js";
import { isOutside } from "../text/paths.js";

/** Undefined for a URI that names no file of this machine. */
export function fileOfUri(uri: unknown): string | undefined {
  try {
    return typeof uri === "string" ? resolve(fileURLToPath(uri)) : undefined;
  } catch {
    return undefined;
  }
}

/** Where a file really is. It need not exist. */
export function realFile(file: string): string {
  try {
    return realpathSync.native(file);
  } catch {
    return file;
  }
}

/** The path from a real folder. Undefined for a file that is not below it. */
export function pathBelow(folder: string, file: string): string | undefined {
  const path = fromRoot(folder, folder, realFile(file));
  return isOutside(path) ? undefined : path;
}

/** Leads through the editor's `folders` as it spells them, or it would open the file a second time. */
export function uriOfFile(file: string, folders: readonly string[]): string {
  for (const folder of folders) {
    const path = pathBelow(realFile(folder), file);
    if (path !== undefined) return pathToFileURL(join(folder, path)).href;
  }
  return pathToFileURL(file).href;
}
