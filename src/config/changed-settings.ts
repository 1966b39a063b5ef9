import { isLockFile, type Dependency } from "../project-code/installed-version.js";
import { folderOf, isWithin, nameOf } from "../text/paths.js";
import { MANIFEST, PRE_COMMIT_CONFIG } from "./file-names.js";
import { KnownTools } from "./tools.js";

export type ReadBoth = () => Promise<readonly (Buffer | undefined)[]>;

/** Whether a change to a file changes settings. Most edits to a package.json leave them as they were. */
export async function changesSettings(
  path: string,
  readBoth: ReadBoth,
  known: KnownTools,
): Promise<boolean> {
  const name = nameOf(path);
  if (name !== MANIFEST && name !== PRE_COMMIT_CONFIG) return known.reachOf(path) !== undefined;
  const { manifestSettings, preCommitSettings } = await import("./manifest.js");
  const settingsIn = name === MANIFEST ? manifestSettings : preCommitSettings;
  const says = (await readBoth()).map(async (bytes) =>
    bytes ? JSON.stringify((await settingsIn(path, bytes, known)) ?? null) : "",
  );
  const [was, is] = await Promise.all(says);
  return was !== is;
}

/** The dependencies that a changed file may lock. Only if there are any need it be read. */
export function lockedBy(path: string, dependencies: readonly Dependency[]): Dependency[] {
  if (!isLockFile(nameOf(path))) return [];
  return dependencies.filter(({ manifest }) => isWithin(folderOf(path), manifest));
}

/** Those to which a lock file gives another version after a change than before it. */
export async function relocked(
  path: string,
  dependencies: readonly Dependency[],
  readBoth: ReadBoth,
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
