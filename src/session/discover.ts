import {
  governedFolder,
  isSkippedFolder,
  MDT_CONFIGS,
  MDT_VALUE_FILES,
} from "../config/file-names.js";
import { loadConfig, ourConfigIn } from "../config/load.js";
import { SettingsReader, type ReaderOptions } from "../config/settings-reader.js";
import { Docs, type ProviderHint } from "../core/docs.js";
import type { Snapshot } from "../core/snapshot.js";
import { TOOLS } from "../dialects/table.js";
import { withSources } from "../repository/snapshots/overlay.js";
import { below, inFolder, isWithin } from "../text/paths.js";
import type { Source } from "../text/source.js";
import { openProject, type ConfiguredProject } from "./project.js";

export interface DocsOptions extends ReaderOptions {
  readonly providerHint?: ProviderHint;
}

/** The documents of a snapshot, with its projects found and configured. */
export class ConfiguredDocs extends Docs<ConfiguredProject> {
  constructor(
    readonly reader: SettingsReader,
    projects: Docs<ConfiguredProject>["projects"],
    providerHint?: ProviderHint,
    snapshot = reader.snapshot,
  ) {
    super(snapshot, projects, providerHint);
  }

  /** The project whose `links` key holds for a path. A nested project inherits it. */
  linksSetIn(path: string): ConfiguredProject | undefined {
    return this.projects.findLast(
      ({ folder, config }) => config.links !== undefined && isWithin(folder, path),
    );
  }

  get guardsLinks(): boolean {
    return this.projects.some(({ config }) => config.links);
  }

  /** A copy with edited documents. They must hold no settings or data, which are not read again. */
  withDocuments(sources: readonly Source[]): ConfiguredDocs {
    const snapshot = withSources(this.snapshot, sources);
    return new ConfiguredDocs(this.reader, this.projects, this.providerHint, snapshot);
  }
}

export async function openDocs(snapshot: Snapshot, options: DocsOptions): Promise<ConfiguredDocs> {
  const reader = await SettingsReader.open(snapshot, TOOLS, options);
  const nested = [...new Set(reader.files.map(governedFolder))]
    .filter((folder) => folder !== "" && startsProject(folder, reader))
    .sort();
  const given = options.config;
  const givenFor = nested.findLast((folder) => isWithin(folder, given?.folder ?? "")) ?? "";

  // Test fixtures hold projects that are broken on purpose; an excluded one is never opened.
  const switchedOff: string[] = [];
  const isSwitchedOff = (path: string): boolean => switchedOff.some((off) => isWithin(off, path));
  const open = async (folder: string): Promise<ConfiguredProject> => {
    const config = await loadConfig(folder, reader, folder === givenFor ? given?.path : undefined);
    return openProject(config, reader, isSwitchedOff);
  };

  const projects: [ConfiguredProject, ...ConfiguredProject[]] = [await open("")];
  for (const folder of nested) {
    if (isSwitchedOff(folder)) continue;
    const enclosing = projects.filter((project) => isWithin(project.folder, folder));
    if (enclosing.some((project) => skips(project, folder))) switchedOff.push(folder);
    else projects.push(await open(folder));
  }
  return new ConfiguredDocs(reader, projects, options.providerHint);
}

function startsProject(folder: string, reader: SettingsReader): boolean {
  const mdtFile = reader.firstIn(folder, [...MDT_CONFIGS, ...MDT_VALUE_FILES]);
  return (mdtFile ?? ourConfigIn(folder, reader)) !== undefined;
}

/** Whether a project leaves a whole folder unsearched. */
export function skips(project: ConfiguredProject, folder: string): boolean {
  const anyFile = inFolder(folder, "file");
  return isSkippedFolder(below(project.folder, folder)) || project.excludes(anyFile);
}
