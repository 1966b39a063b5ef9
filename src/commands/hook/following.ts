import { tagOf, tagsOf } from "../../core/document.js";
import type { Snapshot } from "../../core/snapshot.js";
import { readWrittenBodies, tagRecord } from "../../repository/cache/written-bodies.js";
import { baseOf, undo } from "../../repository/git/changes.js";
import type { AbsentBlobs } from "../../repository/git/partial-clone.js";
import { WorkTreeComparison } from "../../repository/snapshots/comparison.js";
import type { GitObjects } from "../../repository/snapshots/git-objects.js";
import { givenConfig } from "../../session/arguments.js";
import { openDocs, type DocsOptions } from "../../session/discover.js";
import {
  earlierCommit,
  incomingCommits,
  lessRange,
  mayHaveMoved,
} from "../../session/following/earlier.js";
import { mayHaveSlid, planFollowing, type Following } from "../../session/following/passes.js";
import type { Retagged } from "../../session/following/retagged.js";
import { Git } from "../../session/git.js";
import { withRange } from "../../text/line-ranges.js";
import { once } from "../../text/memo.js";
import type { HookRun } from "./hook-run.js";
import { planBlocks, type HookPlan, type States } from "./plan.js";

/** With more changed files than this, hints cost more than they save. */
const MAX_HINTED_CHANGES = 50;

type HookPass = HookPlan & Pick<States, "parents">;

export interface CommitPlan extends HookPlan {
  /** For the record of what we wrote: the tags that have followed a rename. */
  readonly ownTags: readonly string[];
}

/** Renders the affected blocks from the commit about to be made, with their tags after their sources. */
export async function planCommit(
  run: HookRun,
  objects: GitObjects,
  absent: AbsentBlobs,
): Promise<CommitPlan> {
  const { commit, options, repository, scripts } = run;
  const snapshot = objects.changed(objects.index(commit.inIndex), commit.beyondIndex);
  const head = objects.changed(snapshot, undo(commit.changes));
  const beyondIndex = commit.beyondIndex.map(({ path }) => path);
  const comparison = new WorkTreeComparison(repository, snapshot, beyondIndex);
  const readerOptions = { scripts, config: givenConfig(snapshot.root, options) };
  const hinted = { ...readerOptions, ...hintsOf(run) };
  const openHead = once(() => openDocs(head, hinted));
  const git = new Git(repository, objects, readerOptions);
  const merged = run.situation.concluding ? await incomingCommits(repository) : [];
  const asStaged = await openDocs(snapshot, hinted);
  const planWith = async (retagged?: Retagged): Promise<HookPass> => {
    const sinceHead = { from: baseOf(repository), changes: commit.changes };
    const parents: States["parents"] = [
      earlierCommit(git, sinceHead, snapshot, retagged?.asTyped, openHead),
      ...merged.map((since) => earlierCommit(git, since, snapshot, retagged?.asTyped)),
    ];
    const docs = retagged?.over(asStaged) ?? asStaged;
    const states = { docs, head, parents, retagged, absent, comparison };
    return { ...(await planBlocks(run, states)), parents };
  };

  const ownTags: string[] = [];
  const plan = await planFollowing(planWith, [
    (pass) => undoOwnTags(run, pass),
    (pass) => followNames(run, pass, ownTags),
    (pass) => followLines(git, pass),
    (pass) => mendLinks(git, pass, head),
  ]);
  return { ...plan, ownTags };
}

/** Takes back a tag that we staged for a commit that then failed, so that it can follow anew. */
async function undoOwnTags(
  { repository, commit }: HookRun,
  { statuses, parents: [{ history }] }: HookPass,
): Promise<Following> {
  const staged = new Set(commit.changes.map(({ path }) => path));
  const isWritten = once(() => readWrittenBodies(repository.gitDir));
  const moved = [];
  for (const status of statuses) {
    const { document, block, trace } = status;
    const { path } = document.source;
    if (!staged.has(path) || trace.namedPaths.size + trace.namedParts.length === 0) continue;
    const isOurs = isWritten()(tagRecord(repository.head, path, lessRange(tagOf(status), status)));
    const former = isOurs ? await history.counterpart(status) : undefined;
    if (!former) continue;
    const { open, close } = tagsOf(former);
    const lines = trace.namedLines;
    const tags = { open: lines ? withRange(open, lines.range, lines.syntax) : open, close };
    moved.push({ document, block, tags });
  }
  return { moved };
}

async function followNames(
  { repository }: HookRun,
  { statuses, docs, parents, changes }: HookPass,
  ownTags: string[],
): Promise<Following> {
  const suspects = statuses.filter((one) => one.selected && mayHaveMoved(one, parents));
  if (suspects.length === 0) return { moved: [] };
  const { findMoves } = await import("../../session/following/moves.js");
  const { moved, diagnostics } = await findMoves(suspects, docs, parents, changes);
  for (const { document, tags, former } of moved)
    ownTags.push(tagRecord(repository.head, document.source.path, lessRange(tags.open, former)));
  return { moved, diagnostics };
}

async function followLines(git: Git, { statuses, docs, parents }: HookPass): Promise<Following> {
  const suspects = statuses.filter(mayHaveSlid);
  if (suspects.length === 0) return { moved: [] };
  const { Ranges, slidRange } = await import("../../session/following/ranges.js");
  const { moved, inDoubt } = await new Ranges(git, docs, parents).follow(suspects);
  return { moved, diagnostics: inDoubt.map(([one, slip]) => slidRange(one, slip, "blocker")) };
}

async function mendLinks(git: Git, pass: HookPass, head: Snapshot): Promise<Following> {
  if (!pass.docs.guardsLinks) return { moved: [] };
  const { followLinks } = await import("../../session/following/links/follow.js");
  const origins = pass.parents.map((parent, at) => ({
    ...parent,
    before: at === 0 ? head : git.objects.commit(parent.commit),
  }));
  return followLinks(git, pass, origins);
}

function hintsOf({ known }: HookRun): Pick<DocsOptions, "providerHint" | "settingsHint"> {
  if (!known || known.changes.length > MAX_HINTED_CHANGES) return {};
  const changed = known.changes.map(({ path }) => path);
  return {
    providerHint: (name) => [...known.graph.definersOf(name), ...changed],
    settingsHint: [...new Set([...known.cached.settingsFiles, ...changed])].sort(),
  };
}
