import { changesSettings } from "../config/changed-settings.js";
import { governedFolder, MANIFEST, settingsReach } from "../config/file-names.js";
import type { Subject } from "../core/document.js";
import type { Snapshot } from "../snapshot/snapshot.js";
import { inFolder, isWithin } from "../text/paths.js";
import type { Site } from "./discover.js";

/** The changed paths that hold other settings than they did. */
export async function changedSettings(
  changed: Iterable<string>,
  before: Snapshot,
  after: Snapshot,
): Promise<string[]> {
  const settings = [];
  for (const path of changed) {
    const read = async (snapshot: Snapshot): Promise<Buffer | undefined> => {
      const entry = await snapshot.read(path);
      return entry?.kind === "file" ? entry.bytes : undefined;
    };
    if (await changesSettings(path, () => Promise.all([before, after].map(read))))
      settings.push(path);
  }
  return settings;
}

/** Tells the blocks whose settings are in one of the `settings` files, or in a file they name. */
export function reconfiguredBy(
  { workspace, reader }: Site,
  settings: readonly string[],
  changed: ReadonlySet<string>,
): (subject: Subject) => boolean {
  return ({ document, block }) =>
    [...reader.otherInputs].some(
      ([path, reach]) => changed.has(path) && [block.dialect, "all"].includes(reach),
    ) ||
    settings.some((path) => {
      const folder = governedFolder(path);
      if (!isWithin(folder, document.source.path)) return false;
      const reach = settingsReach(path);
      if (reach !== "all") return reach === block.dialect;
      return workspace.projectOf(inFolder(folder, MANIFEST)) === document.project;
    });
}
