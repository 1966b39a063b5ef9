import { givenConfig } from "../../session/arguments.js";
import { isTemplate } from "../../config/file-names.js";
import type { Block } from "../../core/block.js";
import { findCandidates } from "../../core/candidates.js";
import { tidy } from "../../core/diagnostic.js";
import { tagOf, type Subject } from "../../core/document.js";
import type { Graph } from "../../core/graph.js";
import { History } from "../../core/history.js";
import { Impact, type Cause } from "../../core/impact.js";
import { makePlan, type Plan } from "../../core/plan.js";
import { Renderer } from "../../core/renderer.js";
import { baseOf, undo } from "../../repository/git/changes.js";
import type { AbsentBlobs } from "../../repository/git/partial-clone.js";
import { openSite, type Site, type SiteOptions } from "../../session/discover.js";
import { brokenBy, changedSettings, reconfiguredBy } from "../../session/reconfiguration.js";
import type { GitObjects } from "../../repository/snapshots/git-objects.js";
import { once } from "../../text/memo.js";
import { newsOfTags } from "./news.js";
import { Reviewer } from "./review.js";
import type { HookRun } from "./hook-run.js";

export interface HookPlan extends Plan {
  readonly site: Site;
  /** Undefined if a config did not load, since that may have hidden blocks. */
  readonly graph: Graph | undefined;
}

/** With more changed files than this, hints cost more than they save. */
const MAX_HINTED_CHANGES = 50;

/** Renders the affected blocks from the commit about to be made. */
export async function planCommit(
  run: HookRun,
  objects: GitObjects,
  absent: AbsentBlobs,
): Promise<HookPlan> {
  const { commit, everything, options, scripts } = run;
  const snapshot = objects.changed(objects.index(commit.inIndex), commit.beyondIndex);
  const head = objects.changed(snapshot, undo(commit.changes));
  const siteOptions = {
    scripts,
    config: givenConfig(snapshot.root, options),
    ...hintsOf(run),
  };
  const site = await openSite(snapshot, siteOptions);
  const history = new History(
    async () => (await openSite(head, siteOptions)).workspace,
    formerPaths(run),
  );

  const edited = new Set(commit.changes.map(({ path }) => path));
  const changed = new Set([...edited, ...commit.named]);
  const forced = new Set(commit.named.filter((path) => !edited.has(path)));
  const settings = await changedSettings(changed, head, site.reader);
  const cameOrWent = commit.changes
    .filter(({ before, after }) => !before || !after)
    .map(({ path }) => path);
  const reconfigures = everything ? () => true : reconfiguredBy(site, settings, changed);
  const impact = new Impact({ changed, cameOrWent, forced, reconfigures }, history);

  const causes = new Map<Block, Cause | undefined>();
  const hasSameTag = async (subject: Subject): Promise<boolean> => {
    const former = await history.counterpart(subject);
    return former !== undefined && tagOf(former) === tagOf(subject);
  };
  const renderer: Renderer = new Renderer(site.workspace, {
    async selects(attempt) {
      causes.set(attempt.block, await impact.causeOf(attempt));
      return causes.get(attempt.block) !== undefined;
    },
    async reachesOutside(attempt) {
      const fetches = attempt.trace.outside.some(({ kind }) => kind === "remote");
      return !absent.missed && !(fetches && (await hasSameTag(attempt)));
    },
    review: (attempt) => reviewer.review(attempt, causes.get(attempt.block)),
    previous: async (subject, path) =>
      changed.has(path) && (await hasSameTag(subject))
        ? history.text(path, subject.document.project.maxFileSize)
        : undefined,
  });
  const reviewer = new Reviewer({ run, site, history, impact, renderer });

  const candidates = await findCandidates(site.workspace, run.known, () =>
    history.providersIn([...edited].filter(isTemplate)),
  );
  const plan = await makePlan(renderer, {
    documents: candidates.documents,
    answersFor: ({ source }) => everything || changed.has(source.path),
    faultsOf: everything ? undefined : (document) => newsOfTags(document, history),
    onProgress: options.onProgress,
  });
  // A config that this commit breaks leaves its project with no blocks to report it.
  const faults = [
    ...site.workspace.projects.flatMap((project) => project.failures),
    ...candidates.documents.flatMap(({ diagnostics }) => diagnostics),
  ];
  const failures = everything ? faults : faults.filter(brokenBy(site, settings, changed));
  const diagnostics = tidy([...plan.diagnostics, ...failures]);
  const isComplete = !faults.some(({ code }) => code === "bad-config");
  return {
    ...plan,
    diagnostics,
    site,
    graph: isComplete ? candidates.graphAfter(plan.outcomes) : undefined,
  };
}

function hintsOf({ known }: HookRun): Pick<SiteOptions, "providerHint" | "settingsHint"> {
  if (!known || known.changes.length > MAX_HINTED_CHANGES) return {};
  const changed = known.changes.map(({ path }) => path);
  return {
    providerHint: (name) => [...known.graph.definersOf(name), ...changed],
    settingsHint: [...new Set([...known.cached.settingsFiles, ...changed])].sort(),
  };
}

function formerPaths({ repository, commit }: HookRun): (path: string) => Promise<string> {
  const added = new Set(commit.changes.filter(({ before }) => !before).map(({ path }) => path));
  const removesFiles = commit.changes.some(({ after }) => !after);
  const renames = once(async () =>
    (await import("../../repository/git/porcelain.js")).stagedRenames(
      repository,
      baseOf(repository),
    ),
  );
  return async (path) =>
    removesFiles && added.has(path) ? ((await renames()).get(path) ?? path) : path;
}
