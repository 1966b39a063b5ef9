import type { RenderContext } from "../core/block.js";
import { Problem } from "../core/diagnostic.js";
import { parseData } from "../data/formats.js";
import { isTable, type Table } from "../data/values.js";
import { fenced } from "../markdown/code.js";
import { foldersAbove, inFolder } from "../text/paths.js";
import { sourceFromText } from "../text/source.js";
import { shellWord } from "../text/quoting.js";

export interface Package {
  readonly folder: string;
  readonly manifest: Table;
}

/** The package.json of the first of `folders` that has one; by default, the block's nearest. */
export async function readPackage(
  context: RenderContext,
  folders: readonly string[] = foldersAbove(context.path),
): Promise<Package | undefined> {
  for (const folder of folders) {
    const path = inFolder(folder, "package.json");
    const text = await context.readIfPresent(path);
    if (text === undefined) continue;
    const manifest = await parseData(sourceFromText(path, text));
    return { folder, manifest: isTable(manifest) ? manifest : {} };
  }
  return undefined;
}

export function packageName(found: Package | undefined): string {
  const name = found?.manifest.name;
  if (typeof name === "string" && name !== "") return name;
  throw new Problem({
    code: "missing-metadata",
    message: "no package.json gives a package name",
    remedy: "Add `name` to package.json.",
  });
}

/** A shell fence with a command such as `npm install`, a package and any flags. */
export function installLine(command: string, name: string, ...flags: string[]): string {
  return fenced([command, shellWord(name), ...flags].join(" "), "sh");
}
