import type { Block } from "../../core/block.js";
import { findCandidates } from "../../core/candidates.js";
import { tidy } from "../../core/diagnostic.js";
import type { Graph } from "../../core/graph.js";
import { type Cause } from "../../core/impact.js";
import { makePlan, type Plan } from "../../core/plan.js";
import { Renderer } from "../../core/renderer.js";
import { mayHoldProviders } from "../../dialects/table.js";
import type { AbsentBlobs } from "../../repository/git/partial-clone.js";
import type { ConfiguredDocs } from "../../session/discover.js";
import { brokenBy } from "../../session/reconfiguration.js";
import type { HookRun } from "./hook-run.js";
import { newsOfTags } from "./news.js";
import { Reviewer } from "./review.js";
import { graphWithScripts } from "./script-records.js";
import { UnstagedInputs } from "./unstaged-inputs.js";

import type { Snapshot } from "../../core/snapshot.js";

import { toPathChange } from "../../repository/git/changes.js";
import type { WorkTreeComparison } from "../../repository/snapshots/comparison.js";
import { lastWithTag, type Earlier } from "../../session/following/earlier.js";
import type { Retagged } from "../../session/following/retagged.js";
import { Gate } from "../../session/gate.js";
import { impactOf } from "../../session/reconfiguration.js";
import { unreadConfigs } from "../../session/unread-configs.js";

export interface HookPlan extends Plan {
  readonly docs: ConfiguredDocs;
  /** Undefined if a config did not load, since that may have hidden blocks. */
  readonly graph: Graph | undefined;
}

/** The commit as it is to be made, and what it comes from. */
export interface States {
  readonly docs: ConfiguredDocs;
  readonly head: Snapshot;
  /** HEAD, and any commit that is being merged or picked. */
  readonly parents: readonly [Earlier, ...Earlier[]];
  readonly retagged: Retagged | undefined;
  readonly absent: AbsentBlobs;
  /** How the work tree differs from the commit. */
  readonly comparison: WorkTreeComparison;
}

/** Renders the affected blocks, with their tags as `docs` has them. */
export async function planBlocks(run: HookRun, states: States): Promise<HookPlan> {
  const { commit, everything, options } = run;
  const { docs, head, parents, retagged, absent, comparison } = states;
  const [{ history }] = parents;
  const edited = new Set(commit.changes.map(({ path }) => path));
  const forced = new Set(commit.named.filter((path) => !edited.has(path)));
  const { impact, settings } = await impactOf(
    [
      ...commit.changes.map(toPathChange),
      ...commit.named.map((path) => ({ path, cameOrWent: false })),
    ],
    { before: head, docs, history },
    { forced, ...(everything && { reconfigures: () => true }) },
  );

  const causes = new Map<Block, Cause | undefined>();
  const renderer: Renderer = new Renderer(docs, {
    mode: { watchesScripts: true },
    async selects(rendering) {
      const hasMoved = await retagged?.reaches(rendering, docs);
      causes.set(rendering.block, hasMoved ? "change" : await impact.causeOf(rendering));
      return causes.get(rendering.block) !== undefined;
    },
    async reachesOutside(rendering) {
      const fetches = rendering.trace.outside.some(({ kind }) => kind === "remote");
      return !absent.missed && !(fetches && (await lastWithTag(rendering, parents.slice(0, 1))));
    },
    review: (rendering) => reviewer.review(rendering, causes.get(rendering.block)),
    history,
    async previous(located, path) {
      const parent = parents.some((one) => one.changed.has(path))
        ? await lastWithTag(located, parents)
        : undefined;
      return parent?.changed.has(path)
        ? parent.history.text(path, located.document.project.maxFileSize)
        : undefined;
    },
  });
  const gate = new Gate(comparison, docs.reader);
  const unstagedInputs = new UnstagedInputs(gate, impact);
  const reviewer = new Reviewer({ run, docs, history, unstagedInputs, renderer });

  const rewritten = (retagged?.paths ?? []).map((path) => ({ path, cameOrWent: false }));
  const known = run.known && { ...run.known, changes: [...run.known.changes, ...rewritten] };
  const candidates = await findCandidates(docs, known, () =>
    history.providersIn([...edited].filter(mayHoldProviders)),
  );
  const plan = await makePlan(renderer, {
    documents: candidates.documents,
    answersFor: ({ source }) => everything || impact.delta.changed.has(source.path),
    faultsOf: everything ? undefined : (document) => newsOfTags(document, history),
    onProgress: options.onProgress,
  });
  // A config that this commit breaks leaves its project with no blocks to report it.
  const faults = [
    ...docs.projects.flatMap((project) => project.failures),
    ...candidates.documents.flatMap(({ diagnostics }) => diagnostics),
  ];
  const failures = everything ? faults : faults.filter(brokenBy(docs, settings, impact.delta));
  const unread = unreadConfigs(docs).filter(({ place }) => edited.has(place?.path ?? ""));
  const diagnostics = tidy([...plan.diagnostics, ...failures, ...unread]);
  const isComplete = !faults.some(({ code }) => code === "bad-config");
  return {
    ...plan,
    diagnostics,
    docs,
    graph: isComplete ? await graphWithScripts(docs, candidates, plan, gate) : undefined,
  };
}
