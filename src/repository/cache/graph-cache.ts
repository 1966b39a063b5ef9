import { Graph } from "../../core/graph.js";
import type { Marker } from "../../core/markers.js";
import { ShardedMap } from "../../core/sharded-map.js";
import type { Installation } from "../../project-code/installed-version.js";
import type { FileChange } from "../git/changes.js";
import { readCacheFile, writeCacheFile } from "./store.js";

const FILE = { name: "graph", format: 2 };

/** In the graph, what a config read stands under its path after this, which no file's name starts with. */
export const SCRIPT_RECORD = "\0";

/** All that was known of one state of the repository: the commit `base` with `staged` on top. */
export interface CachedGraph {
  readonly base: string;
  readonly staged: readonly FileChange[];
  readonly graph: Graph;
  readonly markers: readonly Marker[];
  /** Whether a config has files searched whatever their extension. */
  readonly anyExtension: boolean;
  readonly settingsFiles: readonly string[];
  /** Files that held settings, besides those known by name. */
  readonly settingsInputs: readonly string[];
  /** The tools that a package.json listed, each with the version that was installed. */
  readonly tools: readonly Installation[];
  /** The fingerprint of each config that could not be watched. */
  readonly scripts: Readonly<Record<string, string>>;
}

/** The first line of the file. The others are the graph's. */
interface Summary extends Omit<CachedGraph, "graph"> {
  readonly build: string;
}

export function readGraphCache(gitDir: string): CachedGraph | undefined {
  const [first = "null", ...lines] = readCacheFile(gitDir, FILE)?.split("\n") ?? [];
  const summary = JSON.parse(first) as Summary | null;
  // Another build may find other blocks, or other inputs for them.
  if (summary?.build !== BUILD_ID) return undefined;
  return { ...summary, graph: new Graph(new ShardedMap(lines)) };
}

export function writeGraphCache(gitDir: string, { graph, ...rest }: CachedGraph): Promise<void> {
  const summary: Summary = { ...rest, build: BUILD_ID };
  return writeCacheFile(gitDir, FILE, [JSON.stringify(summary), ...graph.edges.lines].join("\n"));
}
