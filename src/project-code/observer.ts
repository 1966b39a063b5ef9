// Turns what the project's JavaScript asks of the disk into a record of its inputs.
import fs from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { Reads } from "../core/reads.js";
import { foldersAbove, inFolder, isOutside } from "../text/paths.js";
import { LOCK_FILES } from "./installed-version.js";

export type Access = "open" | "stat" | "probe" | "list" | "walk" | "write";

const INSTALLED = /(?:^|\/)(?:node_modules|\.yarn|\.pnp\.\w+)(?:\/|$)/;
/** What loads a config is no part of it. */
const LOADER = /(?:^|\/)node_modules\/jiti\//;

export function isInstalled(file: string): boolean {
  return INSTALLED.test(file.replaceAll(sep, "/"));
}

export class Observer {
  private readonly seen = new Set<string>();
  private readonly written = new Set<string>();

  constructor(
    private readonly root: string,
    /** The script whose code runs. */
    private readonly script: string,
    readonly reads: Reads,
  ) {}

  note(access: Access, given: string): void {
    const file = resolve(given);
    if (access === "write") this.written.add(file);
    if (this.written.has(file) || this.seen.has(access + file)) return;
    this.seen.add(access + file);
    const { real, stats } = examine(file);
    // Through a link, both ends matter. A package of the workspace is reached through one.
    if (real !== file && !isInstalled(relative(this.root, file))) {
      const linked = [file, ...foldersAbove(file)].filter((path) => isLink(path));
      for (const link of linked) this.record("stat", link, fs.lstatSync(link));
    }
    this.record(access, real, stats);
  }

  has(access: Access, file: string): boolean {
    return this.seen.has(access + resolve(file));
  }

  private record(access: Access, file: string, stats: fs.Stats | undefined): void {
    const { reads } = this;
    const path = relative(this.root, file).replaceAll(sep, "/");
    if (isInstalled(path)) {
      if (access === "open" && !LOADER.test(path)) this.usePackages();
    } else if (isOutside(path)) {
      // It belongs to the machine, as the clock does.
    } else if (/(?:^|\/)\.git(?:\/|$)/.test(path)) {
      if (!/\.git(?:\/config)?$/.test(path)) reads.gap ??= "reads the git folder";
    } else if (stats?.isDirectory() && (access === "list" || access === "walk")) {
      reads[access === "list" ? "listings" : "trees"].add(path);
      for (const entry of fs.readdirSync(file, { withFileTypes: true }))
        if (entry.isDirectory()) reads.found.add(inFolder(path, entry.name));
    } else if (stats && !stats.isDirectory() && (access === "open" || access === "stat")) {
      reads.files.add(path);
      if (access === "open") reads.opened.add(path);
    } else if (path !== "") {
      reads.probes.add(path);
      if (stats) reads.found.add(path);
    }
  }

  private usePackages(): void {
    for (const folder of foldersAbove(this.script))
      for (const name of LOCK_FILES) this.reads.lockFiles.add(inFolder(folder, name));
  }
}

function isLink(file: string): boolean {
  return file !== "" && fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink() === true;
}

function examine(file: string): { real: string; stats?: fs.Stats } {
  try {
    return { real: fs.realpathSync.native(file), stats: fs.statSync(file) };
  } catch {
    const folder = resolve(file, "..");
    return { real: folder === file ? file : join(examine(folder).real, relative(folder, file)) };
  }
}
