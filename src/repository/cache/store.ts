// Our files in the git folder. Each is a line "docs-staged NAME FORMAT CHECKSUM", then lines of JSON.
import fs from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { holdingSignals } from "../../os/signals.js";
import { remove, temporaryName } from "../git/temporaries.js";

export interface CacheFile {
  readonly name: string;
  readonly format: number;
}

const FOLDER = "docs-staged";

function headerOf({ name, format }: CacheFile, body: Buffer): string {
  return `docs-staged ${name} ${format} ${crc32(body).toString(16)}\n`;
}

/** Undefined if the file is missing, unreadable, damaged or of another format. */
export function readCacheFile(gitDir: string, file: CacheFile): string | undefined {
  try {
    const bytes = fs.readFileSync(join(gitDir, FOLDER, file.name));
    const body = bytes.subarray(bytes.indexOf("\n") + 1);
    const isIntact =
      bytes.toString("latin1", 0, bytes.length - body.length) === headerOf(file, body);
    return isIntact ? body.toString() : undefined;
  } catch {
    return undefined;
  }
}

/** Replaces the file in one step. A failure is no error: the next run does without it. */
export async function writeCacheFile(gitDir: string, file: CacheFile, text: string): Promise<void> {
  const target = join(gitDir, FOLDER, file.name);
  const temporary = join(gitDir, temporaryName());
  const body = Buffer.from(text);
  await holdingSignals(() => {
    try {
      fs.mkdirSync(join(gitDir, FOLDER), { recursive: true });
      fs.writeFileSync(temporary, headerOf(file, body));
      fs.appendFileSync(temporary, body);
      fs.renameSync(temporary, target);
    } catch {
      remove(temporary);
    }
  });
}

/** The latest written come first. */
export function listCacheFiles(gitDir: string): string[] {
  const timeOf = (name: string): number =>
    fs.statSync(join(gitDir, FOLDER, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  try {
    return fs.readdirSync(join(gitDir, FOLDER)).sort((a, b) => timeOf(b) - timeOf(a));
  } catch {
    return [];
  }
}

export function removeCacheFile(gitDir: string, name: string): void {
  remove(join(gitDir, FOLDER, name));
}
