// Listing files without git.
import { join } from "node:path";
import fastGlob from "fast-glob";
import ignore from "ignore";
import { decode } from "../text/encoding.js";
import { below, folderOf, inFolder, isWithin, nameOf } from "../text/paths.js";
import { Disk } from "./disk.js";

/** Every file and link below a folder, ignored or not, less `.git` and `node_modules`. */
export async function walk(root: string, folder = ""): Promise<string[]> {
  const entries = await fastGlob("**", {
    cwd: join(root, folder),
    dot: true,
    onlyFiles: false,
    objectMode: true,
    followSymbolicLinks: false,
    suppressErrors: true,
    ignore: ["**/.git", "**/node_modules"],
  });
  return entries
    .filter(({ dirent }) => !dirent.isDirectory())
    .map(({ path }) => inFolder(folder, path));
}

/** The files that the `.gitignore` files among them let through. */
export function withoutIgnored(root: string, paths: readonly string[]): string[] {
  const disk = new Disk(root);
  const files = paths
    .filter((path) => nameOf(path) === ".gitignore")
    .sort((a, b) => b.length - a.length)
    .map((path) => ({ path, folder: folderOf(path) }));
  // This may be a repository after all, on a machine that lacks git.
  const layers = [...files, { path: ".git/info/exclude", folder: "" }].map(({ path, folder }) => {
    const entry = disk.read(path);
    const text = entry?.kind === "file" ? decode(entry.bytes)?.raw : undefined;
    const rules = ignore({ ignorecase: false, allowRelativePaths: true }).add(text ?? "");
    return { folder, rules };
  });
  return paths.filter((path) => {
    // The nearest file with a rule for the path decides.
    for (const { folder, rules } of layers.filter((layer) => isWithin(layer.folder, path))) {
      const { ignored, unignored } = rules.test(below(folder, path));
      if (ignored || unignored) return unignored;
    }
    return true;
  });
}
