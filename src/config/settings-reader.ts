import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { ProjectCode } from "../core/block.js";
import { Problem } from "../core/diagnostic.js";
import type { LocatedBlock } from "../core/document.js";
import { findFile, MissingFile, requireText, type FoundFile } from "../core/files.js";
import { LIMITS } from "../core/limits.js";
import { Reads } from "../core/reads.js";
import { holds, type Snapshot } from "../core/snapshot.js";
import { configFormat, parseData } from "../formats/data/formats.js";
import { fileProblem } from "../os/file-errors.js";
import type { LoadedModule } from "../project-code/module.js";
import type { ScriptLoader } from "../project-code/scripts.js";
import { remember } from "../text/memo.js";
import { folderOf, inFolder, isWithin, nameOf } from "../text/paths.js";
import { startOfFile, type Source } from "../text/source.js";
import { governedFolder, MANIFEST } from "./file-names.js";
import { manifestSettings, type ManifestSettings } from "./manifest.js";
import { ToolVersions } from "./tool-versions.js";
import { KnownTools } from "./tools.js";

export interface ReaderOptions {
  /** Whether the project's own code may run. The default is true. */
  readonly trusted?: boolean;
  /** The config given with `--config`, and the folder that the command was run in. */
  readonly config?: { readonly path: string; readonly folder: string };
  /** Sorted paths that include every settings file, to spare a pass over all of them. */
  readonly settingsHint?: readonly string[];
  /** Shared by the snapshots of one run, so that each script runs once. */
  readonly scripts: ScriptLoader;
}

/** The blocks of one dialect, or of all, below a folder. */
interface Scope {
  readonly reach: string;
  readonly folder: string;
}

/**
 * Reads the files that decide how tags are found, and notes each, since a change to one outdates
 * all that is known of a repository. Data comes from the snapshot, scripts from the work tree.
 */
export class SettingsReader {
  /** The files that settings came from, besides those that are known by name. */
  readonly otherInputs = new Map<string, Scope[]>();
  /** The scripts that were run for settings, each with what it read as it loaded. */
  readonly scripts = new Map<string, Reads>();
  private readonly modules = new Map<string, Promise<LoadedModule>>();

  private constructor(
    readonly snapshot: Snapshot,
    readonly known: KnownTools,
    readonly options: ReaderOptions,
    /** The files that are known by name, outside `node_modules`. */
    readonly files: readonly string[],
    /** By folder; only those that have a say. */
    readonly manifests: ReadonlyMap<string, ManifestSettings>,
    readonly tools: ToolVersions,
  ) {}

  static async open(
    snapshot: Snapshot,
    known: KnownTools,
    options: ReaderOptions,
  ): Promise<SettingsReader> {
    const named = (options.settingsHint ?? snapshot.list()).filter(
      (path) => known.reachOf(path) && !`/${path}`.includes("/node_modules/"),
    );
    // An unreadable one is reported by whoever needs it.
    const read = (path: string) => snapshot.read(path).catch(() => null);
    const entries = await Promise.all(named.map(read));
    const manifests = new Map<string, ManifestSettings>();
    for (const [index, path] of named.entries()) {
      const entry = entries[index];
      if (entry?.kind !== "file" || nameOf(path) !== MANIFEST) continue;
      const settings = await manifestSettings(path, entry.bytes, known);
      if (settings) manifests.set(folderOf(path), settings);
    }
    const files = named.filter((_path, index) => entries[index] !== undefined);
    const tools = await ToolVersions.open(snapshot, manifests);
    return new SettingsReader(snapshot, known, options, files, manifests, tools);
  }

  get trusted(): boolean {
    return this.options.trusted ?? true;
  }

  /** The first of these settings files that the folder has. */
  firstIn(folder: string, names: readonly string[]): string | undefined {
    return names.map((name) => inFolder(folder, name)).find((path) => holds(this.files, path));
  }

  /** The version of a tool, or else its range, if a package.json above `path` lists it. */
  toolVersion(path: string, tool: string): string | undefined {
    return this.tools.at(path, tool)?.version;
  }

  /** Whether the settings in a file bear on a block. */
  reaches(path: string, { document, block }: LocatedBlock): boolean {
    return this.scopesOf(path).some(
      ({ reach, folder }) =>
        this.known.covers(reach, block.dialect) && isWithin(folder, document.source.path),
    );
  }

  /** For a file that is not known by name, the first call says whom it reaches. */
  async readSource(path: string, reach = "all"): Promise<Source> {
    const touch = (input: string): void => {
      const scopes = this.known.reachOf(path) ? this.scopesOf(path) : [{ reach, folder: "" }];
      if (!this.known.reachOf(input)) remember(this.otherInputs, input, () => scopes);
    };
    const file =
      path === this.options.config?.path && !(await this.snapshot.read(path))
        ? this.readGiven(path)
        : await findFile(this.snapshot, path, { ignoredToo: true, touch });
    if (!file) throw new MissingFile(path);
    return requireText(file, LIMITS.fileSize);
  }

  async readData(path: string): Promise<unknown> {
    const source = await this.readSource(path);
    return parseData(source, configFormat(source));
  }

  async loadModule(path: string): Promise<LoadedModule> {
    await this.readSource(path);
    if (!this.trusted) throw untrusted(path);
    return this.run(path);
  }

  /** Loads an installed package that the file `importer` names. No snapshot holds it. */
  async loadPackage(specifier: string, importer: string): Promise<LoadedModule> {
    if (!this.trusted) throw untrusted(importer);
    const { resolveModule } = await import("../project-code/imports.js");
    const path = resolveModule(this.snapshot.root, importer, specifier);
    if (path === undefined) {
      throw new Problem({
        code: "bad-config",
        message: `the config names "${specifier}", which is not installed`,
        remedy: "Install it, or correct the name.",
        place: startOfFile(importer),
      });
    }
    return this.run(path);
  }

  /** The scripts that configure a block, each with what it read as it loaded. */
  codeFor(located: LocatedBlock): ProjectCode[] {
    return [...this.scripts]
      .filter(([path]) => this.reaches(path, located))
      .map(([path, reads]) => ({
        kind: "code",
        label: "the config",
        place: startOfFile(path),
        // A gap in its record passes on to the functions and values that it defines.
        inputs: { folder: "", patterns: [] },
        reads,
      }));
  }

  /** Only their records. */
  readsFor(located: LocatedBlock): Reads[] {
    return this.codeFor(located).flatMap(({ reads }) => reads ?? []);
  }

  private run(path: string): Promise<LoadedModule> {
    const { scripts } = this.options;
    return remember(this.modules, path, () =>
      scripts.load(path, governedFolder(path)).finally(async () => {
        this.scripts.set(path, await scripts.readsOf(path).requireIn(this.snapshot));
      }),
    );
  }

  /** An installed config, which is in no snapshot, may speak for any block. */
  private scopesOf(path: string): Scope[] {
    const reach = this.known.reachOf(path);
    const byName = reach ? [{ reach, folder: governedFolder(path) }] : undefined;
    return this.otherInputs.get(path) ?? byName ?? [{ reach: "all", folder: "" }];
  }

  /** The user may name a config that is untracked, or outside the repository. */
  private readGiven(path: string): FoundFile {
    try {
      return { path, bytes: readFileSync(resolve(this.snapshot.root, path)) };
    } catch (error) {
      throw fileProblem("read", path, error);
    }
  }
}

export function untrusted(path: string): Problem {
  return new Problem({
    code: "untrusted",
    message: `${path} is code, which the editor has not been allowed to run`,
    remedy: "Set `trusted: true` in the language client's initialization options.",
    place: startOfFile(path),
  });
}
