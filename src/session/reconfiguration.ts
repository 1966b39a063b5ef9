import { changesSettings, lockedBy, relocked } from "../config/changed-settings.js";
import { governedFolder, MANIFEST } from "../config/file-names.js";
import type { SettingsReader } from "../config/settings-reader.js";
import type { Finding } from "../core/diagnostic.js";
import type { LocatedBlock } from "../core/document.js";
import type { PathChange } from "../core/graph.js";
import { History } from "../core/history.js";
import { Impact, type Delta } from "../core/impact.js";
import { differenceOf, Reads, type Difference } from "../core/reads.js";
import type { Snapshot } from "../core/snapshot.js";
import { TOOLS } from "../dialects/table.js";
import { remember } from "../text/memo.js";
import { inFolder, nameOf } from "../text/paths.js";
import type { ConfiguredDocs } from "./discover.js";

/**
 * The changed paths that hold other settings than they did. A lock file that moves a tool's
 * version stands for the package.json that lists the tool.
 */
async function changedSettings(
  changed: Iterable<string>,
  before: Snapshot,
  { snapshot: after, tools }: SettingsReader,
): Promise<string[]> {
  const settings = [];
  for (const path of changed) {
    const read = async (snapshot: Snapshot): Promise<Buffer | undefined> => {
      const entry = await snapshot.read(path);
      return entry?.kind === "file" ? entry.bytes : undefined;
    };
    const readBoth = () => Promise.all([before, after].map(read));
    if (await changesSettings(path, readBoth, TOOLS)) settings.push(path);
    const moved = await relocked(path, lockedBy(path, tools.all), readBoth);
    settings.push(...moved.map(({ manifest }) => manifest));
  }
  return settings;
}

/** Which blocks the changes from `before` to `docs` affect. `settings` are the files of settings among them. */
export async function impactOf(
  changes: readonly PathChange[],
  { before, docs, history }: { before: Snapshot; docs: ConfiguredDocs; history: History },
  overrides: Partial<Delta> = {},
): Promise<{ impact: Impact; settings: string[] }> {
  const changed = new Set(changes.map(({ path }) => path));
  const settings = await changedSettings(changed, before, docs.reader);
  const cameOrWent = changes.filter((change) => change.cameOrWent).map(({ path }) => path);
  const difference = differenceOf(changed, cameOrWent, docs.snapshot);
  const reconfigures = reconfiguredBy(docs, settings, difference);
  const delta = { ...difference, cameOrWent, reconfigures, ...overrides };
  return { impact: new Impact(delta, history), settings };
}

/** A test for the blocks whose settings are in `settings`, or in a file that those read. */
export function reconfiguredBy(
  docs: ConfiguredDocs,
  settings: readonly string[],
  difference: Difference,
): (located: LocatedBlock) => boolean {
  const { reader } = docs;
  const touched = new Map<Reads, boolean>();
  const isTouched = (reads: Reads): boolean =>
    remember(touched, reads, () => reads.touchedBy(difference).length > 0);
  // Some configs are loaded only when a block is met.
  return (located) =>
    reader.readsFor(located).some(isTouched) ||
    [...reader.otherInputs.keys()].some(
      (path) => difference.changed.has(path) && reader.reaches(path, located),
    ) ||
    settings.some((path) => {
      // A project's config has no say in the projects inside it. The tools of a package.json do.
      const isInherited =
        TOOLS.reachOf(path) !== "all" ||
        (nameOf(path) === MANIFEST && located.block.dialect !== "mdt");
      const owner = docs.projectOf(inFolder(governedFolder(path), MANIFEST));
      return (isInherited || owner === located.document.project) && reader.reaches(path, located);
    });
}

/** A test for the faults in changed settings, or in a config that reads a changed file. */
export function brokenBy(
  { reader }: ConfiguredDocs,
  settings: readonly string[],
  difference: Difference,
): (fault: Finding) => boolean {
  const others = [...reader.otherInputs.keys()].filter((path) => difference.changed.has(path));
  const changesRead = [...reader.scripts.values()].some(
    (reads) => reads.touchedBy(difference).length > 0,
  );
  return ({ code, place }) =>
    [...settings, ...others].includes(place?.path ?? "") || (changesRead && code === "bad-config");
}
