// What the cache says of a commit. For most commits this is all that runs, so it imports little.
import { changesSettings, lockedBy, relocked } from "../../config/changed-settings.js";
import { governedFolder } from "../../config/file-names.js";
import type { OutdatedGraph } from "../../core/candidates.js";
import { mayHoldTags } from "../../core/markers.js";
import { isSearchedByDefault, mayHoldProviders, TOOLS } from "../../dialects/table.js";
import { losesAnchor } from "../../formats/markdown/anchor-lines.js";
import { installedVersion } from "../../project-code/installed-version.js";
import {
  readGraphCaches,
  SCRIPT_RECORD,
  writeGraphCache,
  type CachedGraph,
} from "../../repository/cache/graph-cache.js";
import {
  baseOf,
  chain,
  toPathChange,
  undo,
  type FileChange,
  type Version,
} from "../../repository/git/changes.js";
import type { ObjectReader } from "../../repository/git/objects.js";
import { isPartialClone } from "../../repository/git/partial-clone.js";
import { readSituation } from "../../repository/git/situation.js";
import { hasUtf16Mark } from "../../text/encoding.js";
import { extensionOf, isMarkdown } from "../../text/paths.js";
import type { Commit } from "./commit.js";
import type { Readers } from "./readers.js";

export interface LookUp extends OutdatedGraph {
  readonly cached: CachedGraph;
  /** Whether the commit is known to affect no block, and to break no link. */
  readonly isQuiet: boolean;
}

/** With more changed files, one search of everything is quicker than reading each. */
const MAX_CHANGES = 2000;
/** With fewer files changed since the cache, reading them again is quicker than rewriting it. */
const TOLERATED_LAG = 32;

/** Undefined if there is no cache, or none that still holds. */
export async function lookUp(
  readers: Readers,
  pendingCommit: Promise<Commit>,
): Promise<LookUp | undefined> {
  let first: LookUp | undefined;
  for (const cached of readGraphCaches(readers.repository.gitDir)) {
    // Git may have pruned the objects that it names. The full run reports any other failure.
    const found = await bringForward(readers, cached, pendingCommit).catch(() => undefined);
    if (found?.isQuiet) return found;
    first ??= found;
    // No other graph could rule out a commit whose own files are in this one.
    const { changes } = await pendingCommit;
    if (first && cached.graph.reachedBy(changes.map(toPathChange)).size > 0) break;
  }
  return first;
}

async function bringForward(
  readers: Readers,
  cached: CachedGraph,
  pendingCommit: Promise<Commit>,
): Promise<LookUp | undefined> {
  const { repository } = readers;
  const base = baseOf(repository);
  const [commit, since] = await Promise.all([
    pendingCommit,
    readers.head.changesSince(cached.base),
  ]);

  const lag = chain(undo(cached.staged), since, commit.changes);
  if (lag.length + commit.changes.length > MAX_CHANGES) return undefined;
  // In a partial clone, only what is staged is sure to be here.
  const staged = new Set(commit.changes.map(({ after }) => after?.oid));
  const canRead = lag.every(({ after }) => staged.has(after?.oid)) || !isPartialClone(repository);
  // Changed settings need the full run, even if the graph was made with them.
  const all = [...lag, ...commit.changes];
  const named = commit.named.map((path) => ({ path }));
  if (await isReconfigured(readers, cached, [...all, ...named], canRead)) return undefined;

  const changes = [
    ...all.map(toPathChange),
    ...commit.named.map((path) => ({ path, cameOrWent: false })),
  ];
  const reached = [...cached.graph.reachedBy(changes)];
  if (reached.some((name) => name.startsWith(SCRIPT_RECORD))) return undefined;
  const edited = new Set(commit.changes.map(({ path }) => path));
  const isQuiet =
    canRead &&
    reached.length === 0 &&
    // The graph may already lack the providers that a template loses in this commit.
    ![...edited].some(mayHoldProviders) &&
    commit.named.every((path) => edited.has(path)) &&
    !(await addsMarkers(readers.objectReader, cached, all)) &&
    !(cached.guardsLinks && (await mayBreakLinks(readers, commit.changes)));
  if (isQuiet && lag.length > TOLERATED_LAG) {
    await writeGraphCache(repository.gitDir, { ...cached, base, staged: commit.changes });
  }
  return { cached, graph: cached.graph, changes, isQuiet };
}

async function isReconfigured(
  { repository, objectReader, scripts }: Readers,
  cached: CachedGraph,
  changes: readonly FileChange[],
  canRead: boolean,
): Promise<boolean> {
  const read = async (version: Version | undefined): Promise<Buffer | undefined> => {
    const blob = version && (await objectReader.read(version.oid));
    return blob === "huge" ? undefined : blob;
  };
  for (const { path, before, after } of changes) {
    if (cached.settingsInputs.includes(path)) return true;
    const locked = lockedBy(path, cached.tools);
    if (!TOOLS.reachOf(path) && locked.length === 0) continue;
    const readBoth = () => Promise.all([before, after].map(read));
    if (!canRead || (await changesSettings(path, readBoth, TOOLS))) return true;
    if ((await relocked(path, locked, readBoth)).length > 0) return true;
  }
  if (cached.tools.some((one) => installedVersion(repository.root, one) !== one.installed))
    return true;
  for (const [path, fingerprint] of Object.entries(cached.scripts)) {
    if ((await scripts.fingerprint(path, governedFolder(path))) !== fingerprint) return true;
  }
  return false;
}

async function mayBreakLinks(
  { repository, objectReader }: Readers,
  changes: readonly FileChange[],
): Promise<boolean> {
  // A merge may bring in links to what this branch has moved.
  const isMerging =
    changes.some(({ path }) => isMarkdown(path)) &&
    readSituation(repository, repository.env).concluding;
  if (isMerging || changes.some(({ after }) => !after)) return true;
  const answers = changes.map(async ({ path, before, after }) => {
    if (!isMarkdown(path) || !before || !after) return false;
    const [was, is] = await Promise.all([before, after].map(({ oid }) => objectReader.read(oid)));
    return typeof was !== "object" || hasUtf16Mark(was) || losesAnchor(was.toString(), String(is));
  });
  return (await Promise.all(answers)).includes(true);
}

async function addsMarkers(
  objects: ObjectReader,
  { anyExtension, markers }: CachedGraph,
  changes: readonly FileChange[],
): Promise<boolean> {
  const files = changes
    .filter(({ path }) => anyExtension || isSearchedByDefault(path))
    .flatMap(({ path, after }) => (after?.mode.startsWith("100") ? { path, oid: after.oid } : []));
  const distinct = new Map(files.map((file) => [file.oid + extensionOf(file.path), file]));
  const answers = [...distinct.values()].map(async ({ path, oid }) => {
    const blob = await objects.read(oid);
    return blob === "huge" || mayHoldTags(path, blob, markers);
  });
  return (await Promise.all(answers)).includes(true);
}
