// Listing files without git.
import { accessSync, constants } from "node:fs";
import { join } from "node:path";
import fastGlob from "fast-glob";
import ignore from "ignore";
import { isAbsence } from "../../os/file-errors.js";
import { decode } from "../../text/encoding.js";
import { below, folderOf, inFolder, isWithin, nameOf } from "../../text/paths.js";
import { Disk } from "./disk.js";

export interface Listing {
  /** Links count as files. */
  readonly files: readonly string[];
  /** The folders that could not be listed, each with the error. Their paths end in a slash. */
  readonly closed: ReadonlyMap<string, unknown>;
}

/** All that is below a folder, ignored or not, less `.git` and `node_modules`. */
export async function walk(root: string, folder = ""): Promise<Listing> {
  const entries = await fastGlob("**", {
    cwd: join(root, folder),
    dot: true,
    onlyFiles: false,
    objectMode: true,
    followSymbolicLinks: false,
    suppressErrors: true,
    ignore: ["**/.git", "**/node_modules"],
  });
  const files = [];
  const closed = new Map<string, unknown>();
  for (const entry of entries) {
    const path = inFolder(folder, entry.path);
    try {
      if (entry.dirent.isDirectory()) accessSync(join(root, path), constants.R_OK);
      else files.push(path);
    } catch (error) {
      if (!isAbsence(error)) closed.set(`${path}/`, error);
    }
  }
  return { files, closed };
}

/** What the `.gitignore` files in a listing let through. */
export function withoutIgnored(root: string, listing: Listing): Listing {
  const disk = new Disk(root);
  const files = listing.files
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
  const passes = (path: string): boolean => {
    // The nearest file with a rule for the path decides.
    for (const { folder, rules } of layers.filter((layer) => isWithin(layer.folder, path))) {
      const { ignored, unignored } = rules.test(below(folder, path));
      if (ignored || unignored) return unignored;
    }
    return true;
  };
  return {
    files: listing.files.filter(passes),
    closed: new Map([...listing.closed].filter(([path]) => passes(path))),
  };
}
