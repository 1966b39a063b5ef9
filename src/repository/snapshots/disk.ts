import fs from "node:fs";
import { join, sep } from "node:path";
import { errorCodeOf } from "../../core/diagnostic.js";
import { MAX_READ_BYTES, type Entry } from "../../core/snapshot.js";
import { fileProblem, isAbsence } from "../../os/file-errors.js";
import { remember } from "../../text/memo.js";
import { folderOf } from "../../text/paths.js";

// O_NONBLOCK, so that a named pipe cannot hold the run up.
const FLAGS = fs.constants.O_RDONLY | fs.constants.O_NOFOLLOW | fs.constants.O_NONBLOCK;
/** Windows has no such flag, so a link has to be looked for first. */
const FOLLOWS_LINKS = !("O_NOFOLLOW" in fs.constants);

/** Reads files below a root, and never through a symbolic link. */
export class Disk {
  private readonly realFolders = new Map<string, boolean>([["", true]]);

  constructor(readonly root: string) {}

  read(path: string): Entry | undefined {
    const file = `${this.root}/${path}`;
    try {
      if (!this.isRealFolder(folderOf(path))) return undefined;
      return FOLLOWS_LINKS && this.stat(path)?.isSymbolicLink() ? readLink(file) : readFile(file);
    } catch (error) {
      if (errorCodeOf(error) === "ELOOP") return readLink(file);
      if (isAbsence(error)) return undefined;
      throw fileProblem("read", path, error);
    }
  }

  exists(path: string): boolean {
    return this.isRealFolder(folderOf(path)) && this.stat(path) !== undefined;
  }

  /** A link counts, and a folder does not. */
  isFile(path: string): boolean {
    return this.exists(path) && !this.isRealFolder(path);
  }

  private stat(path: string): fs.Stats | undefined {
    return fs.lstatSync(join(this.root, path), { throwIfNoEntry: false });
  }

  private isRealFolder(folder: string): boolean {
    return remember(
      this.realFolders,
      folder,
      () => this.isRealFolder(folderOf(folder)) && this.stat(folder)?.isDirectory() === true,
    );
  }
}

function readLink(file: string): Entry {
  return { kind: "link", target: fs.readlinkSync(file).replaceAll(sep, "/") };
}

function readFile(file: string): Entry | undefined {
  const descriptor = fs.openSync(file, FLAGS);
  try {
    const stats = fs.fstatSync(descriptor);
    if (!stats.isFile()) return undefined;
    if (stats.size > MAX_READ_BYTES) return { kind: "huge" };
    const bytes = Buffer.allocUnsafe(stats.size);
    let filled = 0;
    for (let count = 1; count > 0 && filled < bytes.length; filled += count) {
      count = fs.readSync(descriptor, bytes, filled, bytes.length - filled, filled);
    }
    return { kind: "file", bytes: bytes.subarray(0, filled) };
  } finally {
    fs.closeSync(descriptor);
  }
}
