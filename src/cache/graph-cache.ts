import { Graph, type GraphNode } from "../core/graph.js";
import type { FileChange } from "../git/changes.js";
import { readCacheFile, writeCacheFile } from "./store.js";

const FILE = { name: "graph", format: 1 };

/** All that was known of one state of the repository: the commit `base` with `staged` on top. */
export interface CachedGraph {
  readonly base: string;
  readonly staged: readonly FileChange[];
  readonly graph: Graph;
  readonly markers: readonly string[];
  /** Whether a config has files searched whatever their extension. */
  readonly anyExtension: boolean;
  readonly settingsFiles: readonly string[];
  /** Files that held settings, besides those known by name. */
  readonly settingsInputs: readonly string[];
  /** The fingerprint of each script that was run for its settings. */
  readonly scripts: Readonly<Record<string, string>>;
}

interface Stored extends Omit<CachedGraph, "graph"> {
  readonly build: string;
  readonly nodes: readonly GraphNode[];
}

export function readGraphCache(gitDir: string): CachedGraph | undefined {
  const stored = readCacheFile(gitDir, FILE) as Stored | undefined;
  // Another build may find other blocks, or other inputs for them.
  if (stored?.build !== BUILD_ID) return undefined;
  const { nodes, ...rest } = stored;
  return { ...rest, graph: new Graph(nodes) };
}

export function writeGraphCache(gitDir: string, { graph, ...rest }: CachedGraph): Promise<void> {
  const stored: Stored = { ...rest, build: BUILD_ID, nodes: graph.nodes };
  return writeCacheFile(gitDir, FILE, stored);
}
