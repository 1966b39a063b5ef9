// The reverse index: which files hold blocks that a changed path may affect. It may name too
// many; `Impact` then decides block by block.
import { posix } from "node:path";
import { remember } from "../text/memo.js";
import { foldersAbove } from "../text/paths.js";
import type { ForeignCode } from "./block.js";
import type { Trace } from "./trace.js";

/** A document, the keys of what its blocks read, and the providers that it defines. */
export type GraphNode = readonly [
  path: string,
  reads: readonly string[],
  provides: readonly string[],
];

export interface PathChange {
  readonly path: string;
  readonly cameOrWent: boolean;
}

const ALWAYS = "*";
const fileKey = (path: string): string => `file:${path}`;
const listingKey = (folder: string): string => `list:${folder}`;
const subtreeKey = (folder: string): string => `under:${folder}`;
const providerKey = (name: string): string => `provider:${name}`;

function keysOfCode({ inputs }: ForeignCode): string[] {
  if (!inputs) return [ALWAYS];
  return inputs.patterns.map((pattern) => {
    const parts = posix.join("/", inputs.folder, pattern, ".").slice(1).split("/");
    const firstGlob = parts.findIndex((part) => /[*?[\]{}()!\\]/.test(part));
    return subtreeKey(parts.slice(0, firstGlob < 0 ? undefined : firstGlob).join("/"));
  });
}

export function toNode(
  path: string,
  traces: readonly Trace[],
  provides: readonly string[],
): GraphNode {
  const reads = traces.flatMap((trace) => [
    ...[...trace.files, ...trace.parts].map(fileKey),
    ...trace.folders.map(listingKey),
    ...[...trace.providers.keys()].map(providerKey),
    ...trace.code.flatMap(keysOfCode),
  ]);
  return [path, [...new Set(reads)], provides];
}

export class Graph {
  private readonly definers = new Map<string, string[]>();

  constructor(readonly nodes: readonly GraphNode[]) {}

  /** The known documents that are changed or may be affected, directly or through others. */
  reachedBy(changes: readonly PathChange[], newProviders: readonly string[] = []): Set<string> {
    const changed = new Set(changes.map(({ path }) => path));
    const keys = new Set([ALWAYS, ...newProviders.map(providerKey)]);
    const addPath = (path: string): void => {
      keys.add(fileKey(path));
      for (const folder of [path, ...foldersAbove(path)]) keys.add(subtreeKey(folder));
    };
    for (const { path, cameOrWent } of changes) {
      addPath(path);
      if (cameOrWent) for (const folder of foldersAbove(path)) keys.add(listingKey(folder));
    }

    const reached = new Set<string>();
    for (let known = -1; known < reached.size;) {
      known = reached.size;
      for (const [path, reads] of this.nodes) {
        if (reached.has(path) || !(changed.has(path) || reads.some((key) => keys.has(key))))
          continue;
        reached.add(path);
        addPath(path);
      }
    }
    return reached;
  }

  definersOf(name: string): readonly string[] {
    if (this.definers.size === 0) {
      for (const [path, , provides] of this.nodes) {
        for (const provided of provides) remember(this.definers, provided, () => []).push(path);
      }
    }
    return this.definers.get(name) ?? [];
  }

  /** With the nodes of `paths` removed, and `nodes` added. */
  replacing(paths: ReadonlySet<string>, nodes: readonly GraphNode[]): Graph {
    return new Graph(this.nodes.filter(([path]) => !paths.has(path)).concat(nodes));
  }
}
