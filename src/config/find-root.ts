import { existsSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import { cosmiconfig, defaultLoaders } from "cosmiconfig";
import { MANIFEST, MDT_CONFIGS, OUR_CONFIGS } from "./file-names.js";

const PLACES = [...OUR_CONFIGS, ...MDT_CONFIGS];

/** With no git to ask, the root is the nearest folder with a config or a `.git`, else `cwd`. */
export async function findRoot(cwd: string): Promise<string> {
  // Finding a config must not run it, or fail on it.
  const loaders = Object.fromEntries(PLACES.map((name) => [extname(name) || "noExt", () => ({})]));
  const explorer = cosmiconfig("docs-staged", {
    searchPlaces: [MANIFEST, ...PLACES],
    ignoreEmptySearchPlaces: false,
    loaders: {
      ...loaders,
      ".json": (file, text): unknown =>
        file.endsWith(MANIFEST) ? defaultLoaders[".json"](file, text) : {},
    },
  });
  for (let folder = cwd; ; folder = dirname(folder)) {
    const found = await explorer.search(folder).catch(() => null);
    const hasConfig = found && !(found.isEmpty && found.filepath.endsWith(MANIFEST));
    if (hasConfig || existsSync(join(folder, ".git"))) return folder;
    if (folder === dirname(folder)) return cwd;
  }
}
