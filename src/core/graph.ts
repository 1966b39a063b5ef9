// The reverse index: which files hold blocks that a changed path may affect. It may name too
// many; `Impact` then decides block by block.
import { posix } from "node:path";
import { remember } from "../text/memo.js";
import { folderOf, foldersAbove } from "../text/paths.js";
import { mayReadAnything, type ProjectCode } from "./block.js";
import { Reads } from "./reads.js";
import { ShardedMap } from "./sharded-map.js";
import type { Trace } from "./trace.js";

export interface PathChange {
  readonly path: string;
  readonly cameOrWent: boolean;
  /** Set if the file is known to have been added. */
  readonly came?: boolean;
}

export const ALWAYS = "*";
const fileKey = (path: string): string => `file:${path}`;
const listingKey = (folder: string): string => `list:${folder}`;
const subtreeKey = (folder: string): string => `under:${folder}`;
const entriesKey = (folder: string): string => `entries:${folder}`;
const probeKey = (path: string): string => `exists:${path}`;
const foundKey = (path: string): string => `found:${path}`;
const providerKey = (name: string): string => `provider:${name}`;
const definitionKey = (name: string): string => `defines:${name}`;
const documentKey = (path: string): string => `document:${path}`;

export function keysOfReads(reads: Reads): string[] {
  return [
    ...[...reads.files, ...reads.lockFiles].map(fileKey),
    ...[...reads.probes].map(probeKey),
    ...[...reads.listings].map(entriesKey),
    ...[...reads.trees].map(listingKey),
    ...[...reads.found].map(foundKey),
  ];
}

function keysOfCode(code: ProjectCode): string[] {
  if (mayReadAnything(code)) return [ALWAYS];
  const { inputs, reads } = code;
  const declared = inputs?.patterns.map((pattern) => {
    const parts = posix.join("/", inputs.folder, pattern, ".").slice(1).split("/");
    const firstGlob = parts.findIndex((part) => /[*?[\]{}()!\\]/.test(part));
    return subtreeKey(parts.slice(0, firstGlob < 0 ? undefined : firstGlob).join("/"));
  });
  return [...(declared ?? []), ...(reads ? keysOfReads(reads) : [])];
}

/** The keys under which a document is found: what its blocks read, and the providers it defines. */
export function keysOf(traces: readonly Trace[], provides: readonly string[]): string[] {
  const reads = traces.flatMap((trace) => [
    ...[...trace.files, ...trace.parts].map(fileKey),
    ...trace.folders.map(listingKey),
    ...[...trace.providers.keys()].map(providerKey),
    ...trace.code.flatMap(keysOfCode),
  ]);
  return [...new Set([...reads, ...provides.map(definitionKey)])];
}

export class Graph {
  /** `edges` has the documents under each key, and the keys of each document. */
  constructor(readonly edges = new ShardedMap()) {}

  /** The known documents that are changed or may be affected, directly or through others. */
  reachedBy(changes: readonly PathChange[], providers: readonly string[] = []): Set<string> {
    const keys = new Set([ALWAYS, ...providers.map(providerKey)]);
    const reached = new Set<string>();
    const touch = (path: string): void => {
      if (this.edges.get(documentKey(path))) reached.add(path);
      keys.add(fileKey(path));
      for (const folder of [path, ...foldersAbove(path)]) keys.add(subtreeKey(folder));
    };
    for (const { path, cameOrWent, came } of changes) {
      touch(path);
      for (const entry of cameOrWent ? [path, ...foldersAbove(path).slice(0, -1)] : []) {
        keys.add(listingKey(folderOf(entry)));
        // A new file in a folder that was there already changes nothing above that folder.
        if (entry !== path && came && this.edges.get(foundKey(entry))) continue;
        keys.add(probeKey(entry)).add(entriesKey(folderOf(entry)));
      }
    }
    // This also visits the keys that are added on the way.
    for (const key of keys) for (const path of this.edges.get(key) ?? []) touch(path);
    return reached;
  }

  definersOf(name: string): readonly string[] {
    return this.edges.get(definitionKey(name)) ?? [];
  }

  /** A copy with new keys for some documents. Undefined removes a file that has lost its tags. */
  with(documents: ReadonlyMap<string, readonly string[] | undefined>): Graph {
    const changes = new Map<string, readonly string[] | undefined>();
    const readers = new Map<string, Set<string>>();
    const readersOf = (key: string): Set<string> =>
      remember(readers, key, () => new Set(this.edges.get(key)));
    for (const [path, keys] of documents) {
      const former = this.edges.get(documentKey(path));
      if (former?.join("\0") === keys?.join("\0")) continue;
      changes.set(documentKey(path), keys);
      for (const key of former ?? []) readersOf(key).delete(path);
      for (const key of keys ?? []) readersOf(key).add(path);
    }
    for (const [key, paths] of readers) changes.set(key, paths.size > 0 ? [...paths] : undefined);
    return new Graph(this.edges.with(changes));
  }
}
