import { readdirSync } from "node:fs";
import { join } from "node:path";

/** Whether this system's disks usually find a file by another spelling of its name. */
export const IGNORES_CASE = process.platform === "darwin" || process.platform === "win32";

const folded = (name: string): string => name.normalize("NFC").toLowerCase();

/** A path as git lists it, for one that was typed in another letter case or Unicode form. */
export function asStored(root: string, path: string, platform = process.platform): string {
  const stored: string[] = [];
  for (const typed of path.split("/")) {
    const names = namesIn(join(root, ...stored));
    const match = names.includes(typed)
      ? typed
      : names.find((one) => folded(one) === folded(typed));
    stored.push(match ?? typed);
  }
  // On macOS, git composes the names that it reads from the disk.
  return platform === "darwin" ? stored.join("/").normalize("NFC") : stored.join("/");
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
