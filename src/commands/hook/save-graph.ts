import { governedFolder } from "../../config/file-names.js";
import { writeGraphCache } from "../../repository/cache/graph-cache.js";
import { baseOf, chain, type FileChange, type Version } from "../../repository/git/changes.js";
import type { HookRun } from "./hook-run.js";
import type { HookPlan } from "./plan.js";

/** Equal to no version that git has. */
const UNKNOWN: Version = { mode: "100644", oid: "unknown" };

/** Stores the graph for the next run. `entries` are the fixes that were staged. */
export async function saveGraph(
  run: HookRun,
  plan: HookPlan,
  entries: readonly FileChange[] = [],
): Promise<void> {
  const { repository, commit, known, scripts } = run;
  const { docs } = plan;
  const { reader } = docs;
  if (!plan.graph) return;
  // The graph was traced with the fixes in place. A file that lacks its fix must be seen to change.
  const fixed = new Map(entries.map(({ path, after }) => [path, after]));
  const asTraced = plan.changes.map(async ({ before: { source } }): Promise<FileChange> => {
    const isExact =
      fixed.has(source.path) && !commit.beyondIndex.some(({ path }) => path === source.path);
    return {
      path: source.path,
      before: await commit.inIndex(source.path),
      after: isExact ? fixed.get(source.path) : UNKNOWN,
    };
  });
  const fingerprints = [...reader.scripts]
    .filter(([, { gap }]) => gap !== undefined)
    .map(async ([path]) => [path, await scripts.fingerprint(path, governedFolder(path))] as const);
  await writeGraphCache(repository.gitDir, {
    base: baseOf(repository),
    staged: chain(commit.changes, await Promise.all(asTraced)),
    graph: plan.graph,
    markers: docs.markers,
    guardsLinks: docs.guardsLinks,
    anyExtension: docs.projects.some(({ searchesAnyFile }) => searchesAnyFile),
    settingsFiles: reader.files,
    settingsInputs: [
      ...new Set([...(known?.cached.settingsInputs ?? []), ...reader.otherInputs.keys()]),
    ],
    tools: reader.tools.all,
    scripts: Object.fromEntries([
      ...Object.entries(known?.cached.scripts ?? {}).filter(([path]) => !reader.scripts.has(path)),
      ...(await Promise.all(fingerprints)),
    ]),
  });
}
