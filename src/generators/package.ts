import type { RenderContext } from "../core/block.js";
import { Problem } from "../core/diagnostic.js";
import { parseData } from "../formats/data/formats.js";
import { isTable, type Table } from "../formats/data/values.js";
import { foldersAbove, inFolder } from "../text/paths.js";
import { sourceFromText } from "../text/source.js";

export async function parseManifest(path: string, text: string): Promise<Table> {
  const manifest = await parseData(sourceFromText(path, text), "json");
  return isTable(manifest) ? manifest : {};
}

/** The package.json of the first of `folders` that has one; by default, the block's nearest. */
export async function readPackage(
  context: RenderContext,
  folders: readonly string[] = foldersAbove(context.path),
): Promise<Table | undefined> {
  for (const folder of folders) {
    const path = inFolder(folder, "package.json");
    const text = await context.readIfPresent(path);
    if (text !== undefined) return parseManifest(path, text);
  }
  return undefined;
}

export function packageName(manifest: Table | undefined): string {
  const name = manifest?.name;
  if (typeof name === "string" && name !== "") return name;
  throw new Problem({
    code: "missing-metadata",
    message: "no package.json gives a package name",
    remedy: "Add `name` to package.json.",
  });
}
