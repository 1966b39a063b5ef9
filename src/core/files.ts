// The rules on what may be read: nothing outside the repository, in `.git`, or ignored.
import { posix } from "node:path";
import { IN_UNKNOWN_ENCODING } from "../text/encoding.js";
import { below, folderOf, foldersAbove } from "../text/paths.js";
import { sourceFromBytes, startOfFile, type Place, type Source } from "../text/source.js";
import { Problem, type Finding } from "./diagnostic.js";
import { tooLarge } from "./limits.js";
import { MAX_READ_BYTES, type Entry, type Snapshot } from "./snapshot.js";

const MAX_LINKS = 16;

export interface Absence {
  readonly ignored?: boolean;
  /** A file whose path differs only in letter case. */
  readonly spelt?: string;
  readonly place?: Place;
}

export class MissingFile extends Problem {
  constructor(
    readonly path: string,
    readonly absence: Absence = {},
  ) {
    super({ place: absence.place, code: "missing-file", ...describeAbsence(path, absence) });
  }

  /** Says why a snapshot lacks a file, as far as it can tell. */
  static async from(snapshot: Snapshot, path: string): Promise<MissingFile> {
    const wanted = path.toLowerCase();
    const spelt = snapshot.list().find((other) => other !== path && other.toLowerCase() === wanted);
    return new MissingFile(path, { spelt, ignored: !!(await snapshot.read(path, true)) });
  }
}

function describeAbsence(
  path: string,
  { ignored, spelt }: Absence,
): Pick<Finding, "message" | "remedy"> {
  if (spelt !== undefined) {
    return {
      message: `${path} is spelt ${spelt} in the repository`,
      remedy: "Correct its letter case, which matters to git on every system.",
    };
  }
  if (ignored) {
    return {
      message: `${path} is ignored by git, so no tag may read it`,
      remedy: "Track the file, or point the tag at another.",
    };
  }
  return {
    message: path === "" ? "the path is empty, or names the root" : `${path} is missing`,
    remedy: "Restore the file, or correct the path to it.",
  };
}

/** A missing file that may be build output, which git ignores and the hook cannot see. */
export class MissingOutput extends MissingFile {}

/** Git LFS leaves this in the index, and in a work tree that lacks the file. */
const LFS_POINTER = /^version https:\/\/git-lfs\.github\.com\/spec\/v1\n(?:\S+ \S+\n){2,}$/;
const MAX_POINTER_BYTES = 1024;

export class StoredElsewhere extends Problem {
  constructor(path: string) {
    super({
      code: "lfs-pointer",
      message: `${path} is only a pointer to a file in Git LFS`,
      remedy: "With the file checked out, `docs-staged update` reads it from the work tree.",
    });
  }
}

/** The path that `reference` names from `folder`. A leading `/` starts at `projectFolder`. */
export function resolvePath(reference: string, folder: string, projectFolder = ""): string {
  const written = reference.replaceAll("\\", "/");
  const start = written.startsWith("/") ? projectFolder : folder;
  return confined(posix.join(start || ".", written, "."), reference);
}

function confined(path: string, reference: string): string {
  const parts = path.split("/");
  const inGitFolder = parts.some((part) => /^\.git[. ]*$/i.test(part));
  if (parts[0] === ".." || /^(?:\/|[a-z]:\/)|\0/i.test(path) || inGitFolder) {
    throw new Problem({
      code: "forbidden-path",
      message: `${reference} leads ${inGitFolder ? "into .git" : "outside the repository"}`,
      remedy: "Name a file that the repository tracks.",
    });
  }
  return path === "." ? "" : path;
}

export interface FoundFile {
  /** Where the file really is, after any links. */
  readonly path: string;
  readonly bytes: Buffer;
}

export interface FindOptions {
  readonly ignoredToo?: boolean;
  /** Called with each path that the answer depends on. */
  readonly touch?: (path: string) => void;
}

/** Reads a file, following links as long as they stay inside the snapshot. */
export async function findFile(
  snapshot: Snapshot,
  wanted: string,
  options: FindOptions = {},
): Promise<FoundFile | undefined> {
  let path = confined(wanted, wanted);
  for (let links = 0; links <= MAX_LINKS; links++) {
    const found = await readNearest(snapshot, path, options);
    if (!found) return undefined;
    const [listed, entry] = found;
    if (entry.kind === "huge") throw tooLarge(listed, MAX_READ_BYTES);
    const rest = below(listed.normalize(), path.normalize());
    if (entry.kind === "file") return rest === "" ? toFound(listed, entry.bytes) : undefined;
    const start = posix.isAbsolute(entry.target) ? "/" : folderOf(listed);
    path = confined(posix.join(start, entry.target, rest, "."), `the link ${listed}`);
  }
  throw new Problem({
    code: "link-loop",
    message: `${wanted} is a loop of symbolic links`,
    remedy: "Point the link at a file.",
  });
}

function toFound(path: string, bytes: Buffer): FoundFile {
  if (bytes.length < MAX_POINTER_BYTES && LFS_POINTER.test(bytes.toString()))
    throw new StoredElsewhere(path);
  return { path, bytes };
}

/** The file itself, in either spelling of its accents, or a link in place of one of its folders. */
async function readNearest(
  snapshot: Snapshot,
  path: string,
  { ignoredToo, touch }: FindOptions,
): Promise<[string, Entry] | undefined> {
  const spellings = [path, path.normalize("NFC"), path.normalize("NFD")];
  for (const candidate of new Set([...spellings, ...foldersAbove(path)])) {
    touch?.(candidate);
    const entry = await snapshot.read(candidate);
    if (entry) return [candidate, entry];
  }
  const ignored = ignoredToo ? await snapshot.read(path, true) : undefined;
  return ignored && [path, ignored];
}

/** Undefined for a file that is missing, is no text, or may not be read. */
export async function readSource(snapshot: Snapshot, path: string): Promise<Source | undefined> {
  const file = await findFile(snapshot, path).catch(() => undefined);
  return file && sourceFromBytes(file.path, file.bytes);
}

/** Like `readSource`, but it follows no link. */
export async function storedSource(snapshot: Snapshot, path: string): Promise<Source | undefined> {
  const entry = await snapshot.read(path).catch(() => undefined);
  return entry?.kind === "file" ? sourceFromBytes(path, entry.bytes) : undefined;
}

/** Decodes a file whose text is needed, or says why it has none. */
export function requireText({ path, bytes }: FoundFile, maxFileSize: number): Source {
  if (bytes.length > maxFileSize) throw tooLarge(path, maxFileSize);
  const source = sourceFromBytes(path, bytes);
  if (source && source.encoding !== "unknown") return source;
  throw notText(path, source);
}

export function notText(path: string, source: Source | undefined): Problem {
  return new Problem({
    code: "not-text",
    message: source
      ? `${path} ${IN_UNKNOWN_ENCODING}, so its text is ambiguous`
      : `${path} is binary, or UTF-16 with no byte-order mark`,
    remedy: "Save it as UTF-8.",
    place: source && startOfFile(path),
  });
}
