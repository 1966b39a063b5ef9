import type { Block } from "../../core/block.js";
import { findCandidates } from "../../core/candidates.js";
import { tidy } from "../../core/diagnostic.js";
import { tagOf, type LocatedBlock } from "../../core/document.js";
import type { Graph } from "../../core/graph.js";
import { History } from "../../core/history.js";
import { Impact, type Cause } from "../../core/impact.js";
import { makePlan, type Plan } from "../../core/plan.js";
import { differenceOf } from "../../core/reads.js";
import { Renderer } from "../../core/renderer.js";
import { mayHoldProviders } from "../../dialects/table.js";
import { undo } from "../../repository/git/changes.js";
import type { AbsentBlobs } from "../../repository/git/partial-clone.js";
import type { GitObjects } from "../../repository/snapshots/git-objects.js";
import { givenConfig } from "../../session/arguments.js";
import { openDocs, type ConfiguredDocs, type DocsOptions } from "../../session/discover.js";
import { brokenBy, changedSettings, reconfiguredBy } from "../../session/reconfiguration.js";
import { once } from "../../text/memo.js";
import type { HookRun } from "./hook-run.js";
import { newsOfTags } from "./news.js";
import { Reviewer } from "./review.js";
import { graphWithScripts } from "./script-records.js";
import { UnstagedInputs } from "./unstaged-inputs.js";

import { fixOf } from "../../core/policy.js";
import type { BlockStatus } from "../../core/renderer.js";
import type { Snapshot } from "../../core/snapshot.js";
import type { Retagged } from "../../session/retagged.js";
import { Renames } from "./renames.js";

export interface HookPlan extends Plan {
  readonly docs: ConfiguredDocs;
  /** Undefined if a config did not load, since that may have hidden blocks. */
  readonly graph: Graph | undefined;
}

/** With more changed files than this, hints cost more than they save. */
const MAX_HINTED_CHANGES = 50;

/** The commit as it is staged, and as it was before. */
interface States {
  readonly snapshot: Snapshot;
  readonly head: Snapshot;
  readonly open: (snapshot: Snapshot) => Promise<ConfiguredDocs>;
  readonly absent: AbsentBlobs;
}

/** Renders the affected blocks from the commit about to be made. */
export async function planCommit(
  run: HookRun,
  objects: GitObjects,
  absent: AbsentBlobs,
): Promise<HookPlan> {
  const { commit, options, scripts } = run;
  const snapshot = objects.changed(objects.index(commit.inIndex), commit.beyondIndex);
  const head = objects.changed(snapshot, undo(commit.changes));
  const docsOptions = { scripts, config: givenConfig(snapshot.root, options), ...hintsOf(run) };
  const open = (state: Snapshot): Promise<ConfiguredDocs> => openDocs(state, docsOptions);
  const states = { snapshot, head, open, absent };
  const renames = new Renames(run, snapshot);
  const openHead = once(() => open(head));
  const history = new History(openHead, renames.formerPath);
  const plan = await planState(run, states, history);

  const suspects = plan.statuses.filter((status) => mayHaveMoved(status, renames));
  if (suspects.length === 0) return plan;
  const { findMoves } = await import("./moves.js");
  const retagged = await findMoves(suspects, { docs: plan.docs, history, renames, plan });
  if (!retagged) return plan;
  const followed = await planState(
    run,
    { ...states, snapshot: retagged.over(snapshot) },
    new History(openHead, renames.formerPath, retagged.asTyped),
    retagged,
  );
  return { ...followed, changes: await retagged.changesWith(followed.changes, followed.docs) };
}

function mayHaveMoved(status: BlockStatus, renames: Renames): boolean {
  const { selected, result, trace } = status;
  if (!selected) return false;
  if (result.kind === "failed" || trace.orphaned) return true;
  const namesWhatMoves =
    trace.namedParts.length > 0 || (trace.namedPaths.size > 0 && renames.mayBeAny);
  return namesWhatMoves && (result.kind === "kept" || fixOf(status) !== undefined);
}

async function planState(
  run: HookRun,
  { snapshot, head, open, absent }: States,
  history: History,
  retagged?: Retagged,
): Promise<HookPlan> {
  const { commit, everything, options } = run;
  const docs = await open(snapshot);
  const edited = new Set(commit.changes.map(({ path }) => path));
  const changed = new Set([...edited, ...commit.named]);
  const forced = new Set(commit.named.filter((path) => !edited.has(path)));
  const settings = await changedSettings(changed, head, docs.reader);
  const cameOrWent = commit.changes
    .filter(({ before, after }) => !before || !after)
    .map(({ path }) => path);
  const difference = differenceOf(changed, cameOrWent, snapshot);
  const reconfigures = everything ? () => true : reconfiguredBy(docs, settings, difference);
  const impact = new Impact({ ...difference, cameOrWent, forced, reconfigures }, history);

  const causes = new Map<Block, Cause | undefined>();
  const hasSameTag = async (located: LocatedBlock): Promise<boolean> => {
    const former = await history.counterpart(located);
    return former !== undefined && tagOf(former) === tagOf(located);
  };
  const renderer: Renderer = new Renderer(docs, {
    watchesScripts: true,
    async selects(rendering) {
      const hasMoved = await retagged?.reaches(rendering, docs);
      causes.set(rendering.block, hasMoved ? "change" : await impact.causeOf(rendering));
      return causes.get(rendering.block) !== undefined;
    },
    async reachesOutside(rendering) {
      const fetches = rendering.trace.outside.some(({ kind }) => kind === "remote");
      return !absent.missed && !(fetches && (await hasSameTag(rendering)));
    },
    review: (rendering) => reviewer.review(rendering, causes.get(rendering.block)),
    committed: history.committed,
    previous: async (located, path) =>
      changed.has(path) && (await hasSameTag(located))
        ? history.text(path, located.document.project.maxFileSize)
        : undefined,
  });
  const unstagedInputs = new UnstagedInputs(run, docs, impact);
  const reviewer = new Reviewer({ run, docs, history, unstagedInputs, renderer });

  const candidates = await findCandidates(docs, run.known, () =>
    history.providersIn([...edited].filter(mayHoldProviders)),
  );
  const plan = await makePlan(renderer, {
    documents: candidates.documents,
    answersFor: ({ source }) => everything || changed.has(source.path),
    faultsOf: everything ? undefined : (document) => newsOfTags(document, history),
    onProgress: options.onProgress,
  });
  // A config that this commit breaks leaves its project with no blocks to report it.
  const faults = [
    ...docs.projects.flatMap((project) => project.failures),
    ...candidates.documents.flatMap(({ diagnostics }) => diagnostics),
  ];
  const failures = everything ? faults : faults.filter(brokenBy(docs, settings, difference));
  const diagnostics = tidy([...plan.diagnostics, ...failures]);
  const isComplete = !faults.some(({ code }) => code === "bad-config");
  return {
    ...plan,
    diagnostics,
    docs,
    graph: isComplete ? await graphWithScripts(docs, candidates, plan, unstagedInputs) : undefined,
  };
}

function hintsOf({ known }: HookRun): Pick<DocsOptions, "providerHint" | "settingsHint"> {
  if (!known || known.changes.length > MAX_HINTED_CHANGES) return {};
  const changed = known.changes.map(({ path }) => path);
  return {
    providerHint: (name) => [...known.graph.definersOf(name), ...changed],
    settingsHint: [...new Set([...known.cached.settingsFiles, ...changed])].sort(),
  };
}
