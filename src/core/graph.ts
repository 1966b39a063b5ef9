// The reverse index: which files hold blocks that a changed path may affect. It may name too
// many; `Impact` then decides block by block.
import { posix } from "node:path";
import { remember } from "../text/memo.js";
import { foldersAbove } from "../text/paths.js";
import type { ProjectCode } from "./block.js";
import { ShardedMap } from "./sharded-map.js";
import type { Trace } from "./trace.js";

export interface PathChange {
  readonly path: string;
  readonly cameOrWent: boolean;
}

const ALWAYS = "*";
const fileKey = (path: string): string => `file:${path}`;
const listingKey = (folder: string): string => `list:${folder}`;
const subtreeKey = (folder: string): string => `under:${folder}`;
const providerKey = (name: string): string => `provider:${name}`;
const definitionKey = (name: string): string => `defines:${name}`;
const documentKey = (path: string): string => `document:${path}`;

function keysOfCode({ inputs }: ProjectCode): string[] {
  if (!inputs) return [ALWAYS];
  return inputs.patterns.map((pattern) => {
    const parts = posix.join("/", inputs.folder, pattern, ".").slice(1).split("/");
    const firstGlob = parts.findIndex((part) => /[*?[\]{}()!\\]/.test(part));
    return subtreeKey(parts.slice(0, firstGlob < 0 ? undefined : firstGlob).join("/"));
  });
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
    for (const { path, cameOrWent } of changes) {
      touch(path);
      if (cameOrWent) for (const folder of foldersAbove(path)) keys.add(listingKey(folder));
    }
    // This also visits the keys that are added on the way.
    for (const key of keys) for (const path of this.edges.get(key) ?? []) touch(path);
    return reached;
  }

  definersOf(name: string): readonly string[] {
    return this.edges.get(definitionKey(name)) ?? [];
  }

  /** With other keys for some documents. Undefined stands for a file that is no document. */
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
