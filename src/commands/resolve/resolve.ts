import { tidy, type Diagnostic } from "../../core/diagnostic.js";
import { readSource } from "../../core/files.js";
import { presentRun } from "../../report/output.js";
import { writeBoth } from "../../repository/apply/both.js";
import { toWrite } from "../../repository/apply/files.js";
import { recordWrittenBodies } from "../../repository/cache/written-bodies.js";
import { type VersionOf } from "../../repository/git/changes.js";
import { listMerged, listUnmerged, type Stages } from "../../repository/git/conflicts.js";
import { indexSignature } from "../../repository/git/repository.js";
import { readSituation } from "../../repository/git/situation.js";
import { WorkTreeComparison } from "../../repository/snapshots/comparison.js";
import { withSources } from "../../repository/snapshots/overlay.js";
import { openDocs } from "../../session/discover.js";
import { Gate } from "../../session/gate.js";
import { Git } from "../../session/git.js";
import type { Invocation } from "../../session/invocation.js";
import { Ownership } from "../../session/ownership.js";
import {
  failure,
  NOTHING_TO_DO,
  type CommonOptions,
  type ExitCode,
  type RunResult,
} from "../../session/result.js";
import { withGit } from "../../session/work-tree.js";
import { once } from "../../text/memo.js";
import { startOfFile } from "../../text/source.js";
import { counted } from "../../text/wording.js";
import { runHook } from "../hook/hook.js";
import { planSettlements } from "./plan.js";
import { basisOf, OUTSIDE_BLOCKS, type Settlement } from "./settlement.js";
import { Sides } from "./sides.js";
import { readUnmerged, type UnmergedFile } from "./unmerged-file.js";

async function resolve(git: Git, options: CommonOptions): Promise<RunResult> {
  const { repository } = git;
  const settled = await settleConflicts(git);
  if (settled.exitCode !== 0 || !readSituation(repository, repository.env).concluding)
    return settled;

  // `git rebase --continue` runs no hook, and a page that merged cleanly may show a settled source.
  const { changes, diagnostics, applied, hashAlgorithm } = await runHook({
    ...options,
    mode: "stage",
  });
  const fixed = applied === "index" ? changes : [];
  const refreshed =
    fixed.length > 0 ? ` Refreshed and staged ${counted(fixed.length, "more file")}.` : "";
  return {
    ...settled,
    ...(fixed.length > 0 && { applied, hashAlgorithm }),
    changes: [...settled.changes, ...fixed],
    diagnostics: diagnostics.map((one) =>
      one.severity === "note" ? one : { ...one, severity: "warning" },
    ),
    summary: `${settled.summary ?? ""}${refreshed}`,
  };
}

async function settleConflicts(git: Git): Promise<RunResult> {
  const { repository, objects } = git;
  const signature = indexSignature(repository);
  const unmerged = await listUnmerged(repository);
  if (unmerged.size === 0) return { ...NOTHING_TO_DO, summary: "No file has a conflict." };

  const { settlements, others } = await planResolution(git, unmerged);
  objects.requireAllRead();
  const changes = settlements.flatMap(({ change }) => change ?? []);
  const staged = settlements.flatMap((one) => one.staged ?? []);
  await writeBoth(repository, signature, { index: staged, workTree: changes.map(toWrite) });
  await recordWrittenBodies(repository.gitDir, changes);

  const diagnostics = tidy([
    ...settlements.flatMap((one) => one.diagnostics),
    ...others.map((path): Diagnostic => ({
      ...OUTSIDE_BLOCKS,
      severity: "blocker",
      place: startOfFile(path),
    })),
  ]);
  const blocks = changes.reduce((sum, { fixes }) => sum + fixes.size, 0);
  const left = unmerged.size - staged.length;
  const rest = left > 0 ? `Still unmerged: ${counted(left, "file")}.` : "No conflict is left.";
  return {
    ...NOTHING_TO_DO,
    exitCode: left > 0 ? 1 : 0,
    blocks,
    changes,
    diagnostics,
    applied: staged.length > 0 ? "index" : changes.length > 0 ? "work-tree" : "nowhere",
    hashAlgorithm: repository.hashAlgorithm,
    summary: `Settled ${counted(blocks, "block")}, and staged ${counted(staged.length, "file")}. ${rest}`,
  };
}

async function planResolution(
  git: Git,
  unmerged: ReadonlyMap<string, Stages>,
): Promise<{ settlements: Settlement[]; others: string[] }> {
  const { repository, objects, readerOptions: options } = git;
  const merged = await listMerged(repository);
  const inIndex: VersionOf = (path) => Promise.resolve(merged.get(path));
  // One side stands in for each unmerged file, to learn which blocks read it and must wait.
  const index = objects.changed(
    {
      ...objects.index(inIndex),
      list: once(() => [...merged.keys()].sort()),
    },
    Array.from(unmerged, ([path, { ours, theirs }]) => ({ path, after: ours ?? theirs })),
  );
  const projects = await openDocs(index, options);
  const sides = await Sides.of(git);
  const mergedText = async (path: string): Promise<string | undefined> =>
    unmerged.has(path) ? undefined : (await readSource(index, path))?.text;
  const files: UnmergedFile[] = [];
  const others = [];
  for (const [path, stages] of unmerged) {
    const file = await readUnmerged(git, path, stages, projects.projectOf(path), sides, mergedText);
    if (file) files.push(file);
    else others.push(path);
  }
  const docs = await openDocs(
    withSources(
      index,
      files.map((file) => basisOf(file).document.source),
    ),
    options,
  );
  const head = git.historyAt();
  const comparison = new WorkTreeComparison(repository, docs.snapshot, []);
  const gate = new Gate(comparison, docs.reader);
  const ownership = new Ownership(docs, head);
  return {
    settlements: await planSettlements(files, others, { docs, ownership, gate, head }),
    others,
  };
}

export async function run(invocation: Invocation): Promise<ExitCode> {
  const { common } = invocation;
  const result = await withGit(common, (git) => resolve(git, common)).catch(failure);
  return presentRun(invocation, result, { summary: result.summary });
}
