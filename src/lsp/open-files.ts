import { existsSync } from "node:fs";
import { join } from "node:path";
import { holds, type Snapshot } from "../core/snapshot.js";
import { fileOf, overlay } from "../repository/snapshots/overlay.js";
import { pathBelow } from "./file-uris.js";
import type { HandEdits } from "./hand-edits.js";

/** One version of a file that the editor has sent, saved or not. */
export interface OpenFile {
  readonly uri: string;
  /** Its absolute path. */
  readonly file: string;
  readonly text: string;
  readonly version: number;
  /** Shared by all its versions. */
  readonly handEdits: HandEdits;
}

/** By their paths from `root`. Of two names for one file, the later counts. */
export function openBelow(root: string, all: readonly OpenFile[]): Map<string, OpenFile> {
  return new Map(
    all.flatMap((open) => {
      const path = pathBelow(root, open.file);
      return path === undefined ? [] : [[path, open] as const];
    }),
  );
}

/** The files as they would be once saved. Being open makes none tracked, and none less ignored. */
export function asIfSaved(files: Snapshot, open: ReadonlyMap<string, OpenFile>): Snapshot {
  const replacements = [...open]
    .filter(([path]) => holds(files.list(), path) || !existsSync(join(files.root, path)))
    .map(([path, { text }]) => [path, fileOf(Buffer.from(text))] as const);
  return { ...overlay(files, new Map(replacements)), isTracked: (path) => files.isTracked(path) };
}
