import { folderOf, isWithin, nameOf } from "../text/paths.js";
import { isLockFile } from "./file-names.js";
import type { Dependency } from "./installed-version.js";

/** The dependencies that a changed file may lock. Only if there are any need it be read. */
export function lockedBy(path: string, dependencies: readonly Dependency[]): Dependency[] {
  if (!isLockFile(nameOf(path))) return [];
  return dependencies.filter(({ manifest }) => isWithin(folderOf(path), manifest));
}

/** Those to which a lock file gives another version after a change than before it. */
export async function relocked(
  path: string,
  dependencies: readonly Dependency[],
  readBoth: () => Promise<readonly (Buffer | undefined)[]>,
): Promise<Dependency[]> {
  if (dependencies.length === 0) return [];
  const { lockedVersion } = await import("./lock-files.js");
  const texts = (await readBoth()).map((bytes) => bytes?.toString() ?? "");
  return dependencies.filter((dependency) => {
    const [was, is] = texts.map(
      (text) => lockedVersion(path, text, dependency) ?? dependency.range,
    );
    return was !== is;
  });
}
