import fs from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { fromRoot } from "../commands/arguments.js";
import type { CommonOptions } from "../commands/result.js";
import { MANIFEST } from "../config/file-names.js";
import { parseJson } from "../data/json.js";
import { isTable, ownValue, type Table } from "../data/values.js";
import { hooksFolder } from "../git/porcelain.js";
import type { Repository } from "../git/repository.js";
import { fileProblem, isAbsence } from "../os/file-errors.js";
import { foldersAbove, inFolder } from "../text/paths.js";
import { sourceFromBytes, sourceFromText, type Source } from "../text/source.js";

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

/** What `init` and `doctor` need to know of a repository's tooling. Paths start at its root. */
export class Survey {
  readonly root: string;
  /** The folders from the working one up that have a package.json. */
  readonly packageFolders: readonly string[];

  private constructor(
    readonly repository: Repository,
    readonly hooksFolder: string,
    private readonly options: CommonOptions,
  ) {
    this.root = repository.root;
    const here = inFolder(fromRoot(this.root, options.cwd, "."), MANIFEST);
    this.packageFolders = foldersAbove(here).filter((folder) =>
      this.has(inFolder(folder, MANIFEST)),
    );
  }

  static async of(repository: Repository, options: CommonOptions): Promise<Survey> {
    const { root } = repository;
    return new Survey(repository, fromRoot(root, root, await hooksFolder(repository)), options);
  }

  has(path: string): boolean {
    return fs.existsSync(resolve(this.root, path));
  }

  read(path: string): Source | undefined {
    return readFromDisk(this.root, path);
  }

  /** The first of these names in the working package's folder or one above. */
  find(...names: string[]): string | undefined {
    return [...this.packageFolders, ""]
      .flatMap((folder) => names.map((name) => inFolder(folder, name)))
      .find((path) => this.has(path));
  }

  get manifests(): Table[] {
    return this.packageFolders
      .flatMap((folder) => this.read(inFolder(folder, MANIFEST)) ?? [])
      .map(parseJson)
      .filter(isTable);
  }

  dependsOn(name: string): boolean {
    return this.manifests.some(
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
    // npx and package scripts put folders on PATH that a hook will not have.
    const folders = (this.options.env.PATH ?? "")
      .split(delimiter)
      .filter((folder) => !folder.includes("node_modules"));
    return folders.some((folder) => fs.existsSync(join(folder, program)));
  }

  /** The words that run a program of the project's from the root, with no download. */
  localCommand(program: string): string[] | undefined {
    const bin = this.find(`node_modules/.bin/${program}`);
    if (bin !== undefined) return [bin];
    const folder = this.packageFolders[0];
    if (folder === undefined || !this.dependsOn(program)) return undefined;
    // Yarn's Plug'n'Play has no node_modules.
    if (this.find(".pnp.cjs"))
      return ["yarn", ...(folder ? ["--cwd", folder] : []), "run", program];
    return [inFolder(folder, `node_modules/.bin/${program}`)];
  }
}
