import { nameOf } from "../text/paths.js";
import { MANIFEST, settingsReach } from "./file-names.js";

/**
 * Whether a change to a file changes settings. Most edits to a package.json leave them as they
 * were, so for that one `readBoth` gives its bytes before and after.
 */
export async function changesSettings(
  path: string,
  readBoth: () => Promise<readonly (Buffer | undefined)[]>,
): Promise<boolean> {
  if (nameOf(path) !== MANIFEST) return settingsReach(path) !== undefined;
  const { manifestDigest } = await import("./manifest.js");
  const [was, is] = await Promise.all((await readBoth()).map((one) => manifestDigest(path, one)));
  return was !== is;
}
