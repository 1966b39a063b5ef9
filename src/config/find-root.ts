import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { MDT_CONFIGS, OUR_CONFIGS } from "./file-names.js";
import { findConfigFile } from "./find-file.js";

/** With no git to ask, the root is the nearest folder with a config or a `.git`, else `cwd`. */
export async function findRoot(cwd: string): Promise<string> {
  for (let folder = cwd; ; folder = dirname(folder)) {
    const config = await findConfigFile("docs-staged", [...OUR_CONFIGS, ...MDT_CONFIGS], folder);
    if (config !== undefined || existsSync(join(folder, ".git"))) return folder;
    if (folder === dirname(folder)) return cwd;
  }
}
