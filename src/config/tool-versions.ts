// Which version of another tool a project uses: the installed one, the locked one, or its range.
import type { Snapshot } from "../core/snapshot.js";
import {
  installedVersion,
  LOCK_FILES,
  type Dependency,
  type Installation,
} from "../project-code/installed-version.js";
import { remember } from "../text/memo.js";
import { foldersAbove, inFolder } from "../text/paths.js";
import { MANIFEST } from "./file-names.js";
import type { ManifestSettings } from "./manifest.js";

export interface ToolInUse extends Installation {
  /** The installed version, else the locked one, else the range. */
  readonly version: string;
}

export class ToolVersions {
  private readonly byManifest = new Map<string, ToolInUse[]>();

  private constructor(readonly all: readonly ToolInUse[]) {
    for (const one of all) remember(this.byManifest, one.manifest, () => []).push(one);
  }

  /** Only a tool that a package.json lists counts: any other copy is some package's own affair. */
  static async open(
    snapshot: Snapshot,
    manifests: ReadonlyMap<string, ManifestSettings>,
  ): Promise<ToolVersions> {
    const texts = new Map<string, Promise<string | undefined>>();
    const read = (path: string): Promise<string | undefined> =>
      remember(texts, path, async () => {
        const entry = await snapshot.read(path).catch(() => undefined);
        return entry?.kind === "file" ? entry.bytes.toString() : undefined;
      });

    const all = [];
    for (const [folder, { tools }] of manifests) {
      for (const [tool, range] of Object.entries(tools)) {
        const dependency = { manifest: inFolder(folder, MANIFEST), tool, range };
        const installed = installedVersion(snapshot.root, dependency);
        const version = installed ?? (await nearestLocked(dependency, read)) ?? range;
        all.push({ ...dependency, installed, version });
      }
    }
    return new ToolVersions(all);
  }

  /** The tool as the nearest package.json above `path` that lists it has it. */
  at(path: string, tool: string): ToolInUse | undefined {
    for (const folder of this.all.length > 0 ? foldersAbove(path) : []) {
      const listed = this.byManifest.get(inFolder(folder, MANIFEST));
      const found = listed?.find((one) => one.tool === tool);
      if (found) return found;
    }
    return undefined;
  }
}

async function nearestLocked(
  dependency: Dependency,
  read: (path: string) => Promise<string | undefined>,
): Promise<string | undefined> {
  for (const folder of foldersAbove(dependency.manifest)) {
    for (const path of LOCK_FILES.map((name) => inFolder(folder, name))) {
      const text = await read(path);
      if (text === undefined) continue;
      const version = (await import("./lock-files.js")).lockedVersion(path, text, dependency);
      if (version !== undefined) return version;
    }
  }
  return undefined;
}
