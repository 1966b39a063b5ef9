import fs from "node:fs";
import { delimiter, resolve } from "node:path";
import which from "which";
import { MANIFEST } from "../config/file-names.js";
import { parseJson } from "../formats/data/json.js";
import { isTable, ownValue, type Table } from "../formats/data/values.js";
import type { Call } from "../formats/shell/calls.js";
import { fileProblem, isAbsence } from "../os/file-errors.js";
import {
  configuredHooks,
  hooksFolder,
  localConfig,
  type ConfiguredHook,
} from "../repository/git/hooks.js";
import type { Repository } from "../repository/git/repository.js";
import { fromRoot } from "../session/arguments.js";
import type { CommonOptions } from "../session/result.js";
import { foldersAbove, inFolder, isOutside, isWithin } from "../text/paths.js";
import { shellWord } from "../text/quoting.js";
import { sourceFromBytes, sourceFromText, type Source } from "../text/source.js";
import { isShellScript, OWN_COMMAND_KEY, type HookName } from "./hook-script.js";

/** Something that a hook runs. */
export interface Task {
  /** Shell code, unless `isOpaque`. */
  readonly line: string;
  /** The file or setting that holds it. */
  readonly origin: string;
  readonly isOpaque?: boolean;
  /** Why it may not run on every commit. */
  readonly doubt?: string;
  /** Where it runs. */
  readonly folder?: string;
  /** Whether the programs of installed packages are on its PATH. */
  readonly findsPackages?: boolean;
  readonly stopsOnFailure?: boolean;
  /** Whether the manager installs its program. */
  readonly isProvided?: boolean;
}

export type PackageManager = "npm" | "pnpm" | "yarn" | "bun";

const LOCK_FILES: Readonly<Record<string, PackageManager>> = {
  "pnpm-lock.yaml": "pnpm",
  "yarn.lock": "yarn",
  "bun.lock": "bun",
  "bun.lockb": "bun",
  "package-lock.json": "npm",
};

/** A file on disk, tracked or not. A binary one has no text. */
export function readFromDisk(root: string, path: string): Source | undefined {
  try {
    const bytes = fs.readFileSync(resolve(root, path));
    return sourceFromBytes(path, bytes) ?? sourceFromText(path, "\0");
  } catch (error) {
    if (isAbsence(error)) return undefined;
    throw fileProblem("read", path, error);
  }
}

/** What git says of its hooks. */
interface GitHooks {
  readonly folder: string;
  /** Undefined where git is too old to have hooks in its config. */
  readonly configured: Readonly<Record<HookName, readonly ConfiguredHook[]>> | undefined;
  readonly ownCommand: string | undefined;
}

/** What `init` and `doctor` need to know of a repository's tooling. Paths start at its root. */
export class Survey {
  readonly root: string;
  /** The folders from the working one up that have a package.json. */
  readonly packageFolders: readonly string[];
  readonly hooksFolder: string;
  readonly canConfigureHooks: boolean;
  readonly configuredHooks: NonNullable<GitHooks["configured"]>;
  /** What this repository has a shared hook run. */
  readonly ownCommand: string | undefined;

  private constructor(
    private readonly repository: Repository,
    hooks: GitHooks,
    private readonly options: CommonOptions,
  ) {
    this.root = repository.root;
    this.hooksFolder = fromRoot(this.root, this.root, hooks.folder);
    this.canConfigureHooks = hooks.configured !== undefined;
    this.configuredHooks = hooks.configured ?? {
      "pre-commit": [],
      "pre-merge-commit": [],
      "pre-push": [],
    };
    this.ownCommand = hooks.ownCommand;
    const here = inFolder(fromRoot(this.root, options.cwd, "."), MANIFEST);
    this.packageFolders = foldersAbove(here).filter((folder) =>
      this.has(inFolder(folder, MANIFEST)),
    );
  }

  static async of(repository: Repository, options: CommonOptions): Promise<Survey> {
    const [folder, commit, merge, push, ownCommand] = await Promise.all([
      hooksFolder(repository),
      configuredHooks(repository, "pre-commit"),
      configuredHooks(repository, "pre-merge-commit"),
      configuredHooks(repository, "pre-push"),
      localConfig(repository, OWN_COMMAND_KEY),
    ]);
    const configured = commit &&
      merge &&
      push && { "pre-commit": commit, "pre-merge-commit": merge, "pre-push": push };
    return new Survey(repository, { folder, configured, ownCommand }, options);
  }

  has(path: string): boolean {
    return fs.existsSync(resolve(this.root, path));
  }

  read(path: string): Source | undefined {
    return this.stat(path)?.isFile() ? readFromDisk(this.root, path) : undefined;
  }

  pathFrom(folder: string, path: string): string {
    return fromRoot(this.root, resolve(this.root, folder), path);
  }

  /** The first of these names in the working package's folder or one above. */
  find(...names: string[]): string | undefined {
    return this.findFrom([...this.packageFolders, ""], names);
  }

  /** Whether the environment holds this, given as `NAME=VALUE`. */
  isSet(setting: string): boolean {
    const [name = "", value] = setting.split("=");
    return this.options.env[name]?.split(",").includes(value ?? "") ?? false;
  }

  hookFile(name: string): string {
    return inFolder(this.hooksFolder, name);
  }

  /** Git passes over a hook that is not executable. */
  isExecutable(path: string): boolean {
    const stats = this.stat(path);
    return !!stats?.isFile() && (process.platform === "win32" || (stats.mode & 0o100) !== 0);
  }

  /** The files that git runs as hooks, of any kind. */
  get liveHooks(): string[] {
    const isFolder = this.stat(this.hooksFolder)?.isDirectory();
    return (isFolder ? fs.readdirSync(resolve(this.root, this.hooksFolder)) : [])
      .filter((name) => /^[a-z\d]+(?:-[a-z]+)+$/.test(name))
      .map((name) => this.hookFile(name))
      .filter((path) => this.isExecutable(path));
  }

  /** `private` hooks are in the git folder, and `shared` ones serve other repositories too. */
  get hooksScope(): "private" | "tracked" | "shared" {
    if (isWithin(this.pathFrom("", this.repository.commonDir), this.hooksFolder)) return "private";
    return isOutside(this.hooksFolder) ? "shared" : "tracked";
  }

  /** A script as something that a hook runs. */
  task(path: string): Task {
    const line = this.read(path)?.text ?? "";
    return { line, origin: path, isOpaque: !isShellScript(line) };
  }

  manifestIn(folder: string): Table | undefined {
    const source = this.read(inFolder(folder, MANIFEST));
    const manifest = source && parseJson(source);
    return isTable(manifest) ? manifest : undefined;
  }

  get manifests(): Table[] {
    return this.manifestsIn(this.packageFolders);
  }

  dependsOn(name: string, folders = this.packageFolders): boolean {
    return this.manifestsIn(folders).some(
      ({ dependencies, devDependencies }) =>
        (ownValue(dependencies, name) ?? ownValue(devDependencies, name)) !== undefined,
    );
  }

  get packageManager(): PackageManager {
    const declared = this.manifests.map(
      ({ packageManager }) => /^(?:npm|pnpm|yarn|bun)(?=@)/.exec(String(packageManager))?.[0],
    );
    const locked = Object.entries(LOCK_FILES).find(([name]) => this.find(name))?.[1];
    return (declared.find(Boolean) as PackageManager | undefined) ?? locked ?? "npm";
  }

  isOnPath(program: string): boolean {
    // npx, Yarn and package scripts put folders on PATH that a hook will not have.
    const { PATH = "", PATHEXT, BERRY_BIN_FOLDER } = this.options.env;
    const own = (folder: string): boolean =>
      folder === BERRY_BIN_FOLDER ||
      /[\\/]bun-node\b/.test(folder) ||
      (folder.includes("node_modules") &&
        (this.options.env.npm_execpath !== undefined || folder.startsWith(this.root)));
    const path = PATH.split(delimiter).filter((folder) => !own(folder));
    return !!which.sync(program, { path: path.join(delimiter), pathExt: PATHEXT, nothrow: true });
  }

  /** Whether a hook finds the program that it calls. */
  canStart({ program, folder, lookup }: Call): boolean {
    const isPath = program.includes("/");
    if (isPath && this.has(this.pathFrom(folder, program))) return true;
    if (isPath && lookup === "path") return false;
    const name = program.replace(/^.*\/|@.*/g, "");
    const folders = lookup === "path" || isPath ? [] : foldersAbove(inFolder(folder, MANIFEST));
    const isInZip =
      this.findFrom(folders, [".pnp.cjs"]) !== undefined && this.dependsOn(name, folders);
    return (
      isInZip || !!this.findFrom(folders, [`node_modules/.bin/${name}`]) || this.isOnPath(name)
    );
  }

  /** The words that run a program of the project's from the root, with no download. */
  localCommand(program: string): string[] | undefined {
    const folder = this.packageFolders.find((one) => this.dependsOn(program, [one]));
    // Yarn's Plug'n'Play has no node_modules.
    if (folder !== undefined && this.find(".pnp.cjs"))
      return ["yarn", ...(folder ? ["--cwd", folder] : []), "run", program];
    const bin = `node_modules/.bin/${program}`;
    const path = this.find(bin) ?? (folder === undefined ? undefined : inFolder(folder, bin));
    return path === undefined ? undefined : [path];
  }

  /** Whether Bun has to start the programs of packages, which ask for Node. */
  get hasOnlyBun(): boolean {
    return !this.isOnPath("node") && this.isOnPath("bun");
  }

  commandLine(program: string): string {
    const words = [
      ...(this.hasOnlyBun ? ["bun"] : []),
      ...(this.localCommand(program) ?? [program]),
    ];
    return words.map(shellWord).join(" ");
  }

  /** Whether a path is one that a commit could hold. */
  isInWorkTree(path: string): boolean {
    return !isOutside(path) && !isWithin(this.pathFrom("", this.repository.commonDir), path);
  }

  private manifestsIn(folders: readonly string[]): Table[] {
    return folders.map((folder) => this.manifestIn(folder)).filter(isTable);
  }

  private findFrom(folders: readonly string[], names: readonly string[]): string | undefined {
    return folders
      .flatMap((folder) => names.map((name) => inFolder(folder, name)))
      .find((path) => this.has(path));
  }

  private stat(path: string): fs.Stats | undefined {
    return this.has(path) ? fs.statSync(resolve(this.root, path)) : undefined;
  }
}
