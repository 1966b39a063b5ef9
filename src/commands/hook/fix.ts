import type { Mode } from "../../config/config.js";
import { MANIFEST } from "../../config/file-names.js";
import { tidy } from "../../core/diagnostic.js";
import { bodyOf } from "../../core/document.js";
import type { Change } from "../../core/plan.js";
import { UNSTAGED_BODY } from "../../repository/apply/work-tree.js";
import { sparedRecord } from "../../repository/cache/written-bodies.js";
import { recordWritten } from "../../repository/cache/written.js";
import { AbsentBlobs } from "../../repository/git/partial-clone.js";
import { GitObjects } from "../../repository/snapshots/git-objects.js";
import { fromRoot } from "../../session/arguments.js";
import { exitCodeOf, unapplied, type RunResult } from "../../session/result.js";
import { inFolder } from "../../text/paths.js";
import type { Action } from "./act.js";
import { dependsOnDrafts } from "./doubtful-files.js";
import { REPLACED_TEXT } from "./findings.js";
import { planCommit, type CommitPlan } from "./following.js";
import { strandedDrafts } from "./hook-managers.js";
import type { HookRun } from "./hook-run.js";
import type { HookPlan } from "./plan.js";
import { saveGraph } from "./save-graph.js";
import { readsFixes } from "./script-records.js";

export interface Round extends RunResult {
  /** Whether the staged fixes have changed what some code read, so that it has to run again. */
  readonly isUnsettled?: boolean;
}

/** The hook's work on a commit that the cache could not rule out. */
export async function fixCommit(run: HookRun): Promise<Round> {
  const { repository, objectReader } = run;
  const absent = await AbsentBlobs.of(repository, repository.head ? [repository.head] : []);
  const objects = new GitObjects(repository, objectReader, absent);
  const planFor = (one: HookRun): Promise<CommitPlan> =>
    absent.complete(() => planCommit(one, objects, absent));
  const planned = await planFor(run);
  const doubts = await dependsOnDrafts(run, planned, planFor);
  const plan = { ...planned, diagnostics: [...planned.diagnostics, ...doubts] };
  objects.requireAllRead();
  const { changes } = plan;
  const code = exitCodeOf(plan.diagnostics);

  const mode = modeOf(run, plan);
  let action: Action = { applied: "nowhere", diagnostics: [] };
  if (code === 0 && changes.length > 0 && mode !== "block") {
    action = await (await import("./act.js"))[mode](run, changes, objects);
  }
  const { applied } = action;
  if (applied !== "nowhere")
    await recordWritten(repository, plan, [...plan.ownTags, ...sparedRecords(changes, action)]);
  if (code !== 2 && run.options.config === undefined) await saveGraph(run, plan, action.entries);

  const said = plan.diagnostics.filter(
    (one) => one.code !== REPLACED_TEXT || applied !== "nowhere",
  );
  const diagnostics = tidy([...said, ...action.diagnostics]);
  const exitCode = exitCodeOf(diagnostics, changes.length > 0 && applied !== "index");
  if (exitCode !== 0) diagnostics.push(...(await strandedDrafts(run)));
  return {
    ...unapplied(plan),
    exitCode,
    applied,
    diagnostics,
    isUnsettled: exitCode === 0 && applied === "index" && (await readsFixes(plan.docs, plan)),
    hashAlgorithm: repository.hashAlgorithm,
  };
}

/** Records the bodies that stay in the work tree, as `keep` must compare edits with them. */
function sparedRecords(changes: readonly Change[], { diagnostics }: Action): string[] {
  const spared = new Set(
    diagnostics.flatMap(({ code, place }) => (code === UNSTAGED_BODY ? place?.path : [])),
  );
  return changes.flatMap(({ before: document, fixes }) => {
    const { path } = document.source;
    const stale = spared.has(path) ? [...fixes.keys()] : [];
    return stale.map((block) => sparedRecord(path, bodyOf({ document, block })));
  });
}

function modeOf({ options, repository, situation }: HookRun, { docs }: HookPlan): Mode {
  const here = docs.projectOf(inFolder(fromRoot(repository.root, options.cwd, "."), MANIFEST));
  const mode = options.mode ?? here.config.mode ?? docs.projects[0].config.mode ?? "stage";
  // If the index changes under pre-commit, its rollback can take all unstaged work with it.
  return mode === "stage" && situation.underPreCommitFramework ? "write" : mode;
}
