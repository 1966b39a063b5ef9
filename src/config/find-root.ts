// cosmiconfig answers one question: outside git, which folder above is the project's? Configs are
// then read through a snapshot, like every other file, which it cannot do.
import { cosmiconfig } from "cosmiconfig";
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { parseData } from "../formats/data/formats.js";
import { inWorkingFolder } from "../project-code/working-folder.js";
import { sourceFromBytes } from "../text/source.js";
import { MANIFEST, MDT_CONFIGS, OUR_CONFIGS } from "./file-names.js";

/** Finding a config must not run it, or fail on it. Only package.json has to be read. */
async function load(file: string): Promise<unknown> {
  const source = basename(file) === MANIFEST && sourceFromBytes(file, readFileSync(file));
  return source ? parseData(source).catch(() => ({})) : {};
}

/** With no git to ask, the root is the nearest folder with a config or a `.git`, else `cwd`. */
export async function findRoot(cwd: string): Promise<string> {
  const searchPlaces = [MANIFEST, ...OUR_CONFIGS, ...MDT_CONFIGS];
  const loaders = Object.fromEntries(searchPlaces.map((name) => [extname(name) || "noExt", load]));
  const options = { searchPlaces, loaders, ignoreEmptySearchPlaces: false };
  // At its start cosmiconfig reads, and may run, settings of its own from the working folder.
  const explorer = await inWorkingFolder(dirname(process.execPath), () =>
    Promise.resolve(cosmiconfig("docs-staged", options)),
  );
  for (let folder = cwd; ; folder = dirname(folder)) {
    const config = await explorer.search(folder).catch(() => null);
    if (config || existsSync(join(folder, ".git"))) return folder;
    if (folder === dirname(folder)) return cwd;
  }
}
