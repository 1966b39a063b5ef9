import { readFileSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { Graph } from "../../core/graph.js";
import type { Marker } from "../../core/markers.js";
import { ShardedMap } from "../../core/sharded-map.js";
import type { Installation } from "../../project-code/installed-version.js";
import type { FileChange } from "../git/changes.js";
import { listCacheFiles, readCacheFile, removeCacheFile, writeCacheFile } from "./store.js";

/** The latest graph. That of another branch has the same format, under the name `graph-BRANCH`. */
const LATEST = "graph";
const FORMAT = 2;
const MOST_BRANCHES = 8;

/** In the graph, what a config read stands under its path after this, which no file's name starts with. */
export const SCRIPT_RECORD = "\0";

/** All that was known of one state of the repository: the commit `base` with `staged` on top. */
export interface CachedGraph {
  readonly base: string;
  readonly staged: readonly FileChange[];
  readonly graph: Graph;
  readonly markers: readonly Marker[];
  readonly guardsLinks: boolean;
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
  readonly branch: string;
}

/** Each is read only when it is asked for: the latest, and then those of other branches. */
export function* readGraphCaches(gitDir: string): Generator<CachedGraph> {
  const latest = read(gitDir, LATEST);
  if (latest) yield toGraph(latest);
  for (const name of ofBranches(gitDir)) {
    const other = read(gitDir, name);
    if (other) yield toGraph(other);
  }
}

/** The graph that it replaces is kept if that was made on another branch. */
export async function writeGraphCache(
  gitDir: string,
  { graph, ...rest }: CachedGraph,
): Promise<void> {
  const branch = branchOf(gitDir, rest.base);
  const former = read(gitDir, LATEST);
  if (former && former.summary.branch !== branch) {
    const name = `${LATEST}-${former.summary.branch}`;
    await writeCacheFile(gitDir, { name, format: FORMAT }, former.text);
    removeCacheFile(gitDir, `${LATEST}-${branch}`);
    for (const old of ofBranches(gitDir).slice(MOST_BRANCHES)) removeCacheFile(gitDir, old);
  }
  const summary: Summary = { ...rest, build: BUILD_ID, branch };
  const text = [JSON.stringify(summary), ...graph.edges.lines].join("\n");
  await writeCacheFile(gitDir, { name: LATEST, format: FORMAT }, text);
}

function read(gitDir: string, name: string): { summary: Summary; text: string } | undefined {
  const text = readCacheFile(gitDir, { name, format: FORMAT }) ?? "null";
  const summary = JSON.parse(text.split("\n", 1)[0] ?? "") as Summary | null;
  // Another build may find other blocks, or other inputs for them.
  return summary?.build === BUILD_ID ? { summary, text } : undefined;
}

function toGraph({ summary, text }: { summary: Summary; text: string }): CachedGraph {
  return { ...summary, graph: new Graph(new ShardedMap(text.split("\n").slice(1))) };
}

function ofBranches(gitDir: string): string[] {
  return listCacheFiles(gitDir).filter((name) => name.startsWith(`${LATEST}-`));
}

/** It only sorts graphs into files. Whether one holds is told by the files of its commit. */
function branchOf(gitDir: string, base: string): string {
  const head = readFileSync(join(gitDir, "HEAD"), "latin1");
  // With reftable, that file names no branch.
  return crc32(head.includes("/.invalid") ? base : head).toString(16);
}
