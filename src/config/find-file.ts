import { readFileSync } from "node:fs";
import { basename, dirname, extname } from "node:path";
import { fileURLToPath } from "node:url";
import { cosmiconfig } from "cosmiconfig";
import { parseData } from "../formats/data/formats.js";
import { inWorkingFolder } from "../project-code/working-folder.js";
import { sourceFromBytes } from "../text/source.js";
import { MANIFEST } from "./file-names.js";

/** Finding a config must not run it, or fail on it. Only package.json has to be read. */
async function load(file: string): Promise<unknown> {
  const source = basename(file) === MANIFEST && sourceFromBytes(file, readFileSync(file));
  return source ? parseData(source).catch(() => ({})) : {};
}

/** The file on disk that configures a tool in a folder: its package.json, or one of `names`. */
export async function findConfigFile(
  tool: string,
  names: readonly string[],
  folder: string,
): Promise<string | undefined> {
  const searchPlaces = [MANIFEST, ...names];
  const loaders = Object.fromEntries(searchPlaces.map((name) => [extname(name) || "noExt", load]));
  // At its start cosmiconfig reads, and may run, settings of its own from the working folder.
  const explorer = await inWorkingFolder(dirname(fileURLToPath(import.meta.url)), () =>
    Promise.resolve(cosmiconfig(tool, { searchPlaces, loaders, ignoreEmptySearchPlaces: false })),
  );
  const found = await explorer.search(folder).catch(() => null);
  return found?.filepath;
}
