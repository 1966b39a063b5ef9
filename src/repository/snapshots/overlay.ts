import { holds, type Entry, type Snapshot } from "../../core/snapshot.js";
import { encode } from "../../text/encoding.js";
import { once } from "../../text/memo.js";
import type { Source } from "../../text/source.js";

/** How to read each replaced path. Undefined removes the path. */
export type Replacements = ReadonlyMap<string, (() => Promise<Entry | undefined>) | undefined>;

/** `base` with some files replaced, added or removed. */
export function overlay(base: Snapshot, replacements: Replacements): Snapshot {
  if (replacements.size === 0) return base;
  return {
    ...base,
    list: once(() => relist(base.list(), replacements)),
    read: async (path, ignoredToo) =>
      replacements.has(path) ? replacements.get(path)?.() : base.read(path, ignoredToo),
    isTracked: (path) => replacements.has(path) || base.isTracked(path),
    async search(paths, markers) {
      const untouched = paths.filter((path) => !replacements.has(path));
      const found = await base.search(untouched, markers);
      return found.concat(paths.filter((path) => replacements.has(path)));
    },
  };
}

function relist(paths: readonly string[], replacements: Replacements): readonly string[] {
  const added = [];
  const removed = new Set<string>();
  for (const [path, read] of replacements) {
    if (!read) removed.add(path);
    else if (!holds(paths, path)) added.push(path);
  }
  const kept = removed.size > 0 ? paths.filter((path) => !removed.has(path)) : paths;
  return added.length > 0 ? kept.concat(added).sort() : kept;
}

export function fileOf(bytes: Buffer): () => Promise<Entry> {
  return () => Promise.resolve({ kind: "file", bytes });
}

export function withSources(base: Snapshot, sources: readonly Source[]): Snapshot {
  return overlay(base, new Map(sources.map((source) => [source.path, fileOf(encode(source))])));
}
