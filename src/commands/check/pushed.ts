// `check --pushed`. A rebase or a revert runs no commit hook, and may leave blocks stale.
import { tidy, type Diagnostic } from "../../core/diagnostic.js";
import { placeOf } from "../../core/document.js";
import { MissingFile, MissingOutput, StoredElsewhere } from "../../core/files.js";
import { isFormatted } from "../../core/formatting.js";
import { makePlan, type Plan } from "../../core/plan.js";
import { fixOf, reviewOf, type Policy, type Rendering } from "../../core/policy.js";
import { Renderer } from "../../core/renderer.js";
import { ancestorCommands } from "../../os/processes.js";
import { presentRun } from "../../report/output.js";
import { pipedInput } from "../../report/prompt.js";
import { baseOf, changesBetween, stagedSince, toPathChange } from "../../repository/git/changes.js";
import { latestCommitsOf } from "../../repository/git/listing.js";
import {
  pushedCommit,
  remotesNamed,
  type PushedCommit,
  type PushedRef,
} from "../../repository/git/pushes.js";
import { type Repository } from "../../repository/git/repository.js";
import { WorkTreeComparison } from "../../repository/snapshots/comparison.js";
import { earlierCommit } from "../../session/following/earlier.js";
import {
  mayHaveSlid,
  planFollowing,
  type Following,
  type Pass,
} from "../../session/following/passes.js";
import { Ranges } from "../../session/following/ranges.js";
import type { Retagged } from "../../session/following/retagged.js";
import { Gate } from "../../session/gate.js";
import { Git } from "../../session/git.js";
import type { Invocation } from "../../session/invocation.js";
import { Ownership } from "../../session/ownership.js";
import { impactOf } from "../../session/reconfiguration.js";
import {
  failure,
  unapplied,
  type CommonOptions,
  type ExitCode,
  type RunResult,
} from "../../session/result.js";
import { withGit } from "../../session/work-tree.js";

export async function run(invocation: Invocation): Promise<ExitCode> {
  const { common, operands } = invocation;
  const refs = await readRefs(common);
  const words = wordsForRemote(common, operands);
  const result = await withGit(common, (git) => checkPushed(git, refs, words)).catch(failure);
  const summary =
    result.exitCode === 0
      ? undefined
      : "docs-staged: the push is stopped. `git push --no-verify` skips this check.";
  return presentRun(invocation, result, { summary });
}

/** The pre-commit framework has read git's input, and passes one ref on in the environment. */
async function readRefs({ env }: CommonOptions): Promise<PushedRef[]> {
  const name = env.PRE_COMMIT_LOCAL_BRANCH;
  const local = env.PRE_COMMIT_TO_REF ?? name;
  if (local !== undefined) return [{ name: name ?? local, local, remote: env.PRE_COMMIT_FROM_REF }];
  const input = await pipedInput();
  if (input === undefined) return [{ name: "HEAD", local: "HEAD", remote: undefined }];
  // Each line is "LOCAL_REF LOCAL_OID REMOTE_REF REMOTE_OID".
  const lines = input.matchAll(/^(.+) ([\da-f]{40,}) \S+ ([\da-f]{40,})\r?$/gm);
  return Array.from(lines, ([, ref = "", oid = "", remote]) => ({ name: ref, local: oid, remote }));
}

/** Git names the remote to the hook, which may not have passed that on. */
function wordsForRemote({ env }: CommonOptions, operands: readonly string[]): string[] {
  const ofHook = ancestorCommands().flatMap((line) => /\bpre-push (\S+)/.exec(line)?.[1] ?? []);
  return [env.PRE_COMMIT_REMOTE_NAME ?? [], operands, ofHook].flat();
}

async function checkPushed(
  git: Git,
  refs: readonly PushedRef[],
  words: string[],
): Promise<RunResult> {
  const { repository, objects } = git;
  const remotes = await remotesNamed(repository, words);
  const commits = new Map<string, PushedCommit>();
  for (const ref of refs) {
    const commit = await pushedCommit(repository, ref, remotes);
    if (commit && !commits.has(commit.tip)) commits.set(commit.tip, commit);
  }
  const plans = [];
  for (const commit of commits.values()) plans.push(await planTip(git, commit));
  objects.requireAllRead();
  const result = unapplied({
    statuses: plans.flatMap(({ statuses }) => statuses),
    changes: plans.flatMap(({ changes }) => changes),
    diagnostics: tidy(plans.flatMap(({ diagnostics }) => diagnostics)),
  });
  return { ...result, hashAlgorithm: repository.hashAlgorithm };
}

async function planTip(git: Git, { name, tip, bases, isOrphan }: PushedCommit): Promise<Plan> {
  const { repository, objects } = git;
  const docs = await git.docsAt(tip);
  const pasts = await Promise.all(
    (bases.length > 0 ? bases : [baseOf({ ...repository, head: undefined })]).map(async (from) => {
      const changes = await changesBetween(repository, from, tip);
      const { history } = earlierCommit(git, { from, to: tip, changes }, docs.snapshot);
      const states = { before: objects.commit(from), docs, history };
      const { impact } = await impactOf(changes.map(toPathChange), states);
      return { impact, history, ownership: new Ownership(docs, history) };
    }),
  );
  const beyondIndex = await stagedSince(repository, tip);
  const comparison = new WorkTreeComparison(repository, docs.snapshot, beyondIndex);
  const gate = new Gate(comparison, docs.reader);
  const isProven = async (rendering: Rendering): Promise<boolean> =>
    (await gate.doubtsAbout(rendering)).length === 0;

  const policy: Policy = {
    mode: { watchesScripts: true },
    history: git.historyAt(tip),
    async selects(rendering) {
      for (const { impact } of pasts)
        if ((await impact.causeOf(rendering)) === undefined) return false;
      return isProven(rendering);
    },
    reachesOutside: ({ trace }) => trace.outside.every(({ kind }) => kind === "code"),
    async review(rendering) {
      if (!isAmiss(rendering) || !(await isProven(rendering))) return { diagnostics: [] };
      if (isOrphan && (await neverHadSource(repository, tip, rendering)))
        return { diagnostics: [] };
      for (const { history, ownership } of pasts) {
        if (
          (await wasAmiss(await history.render(rendering))) ||
          !(await ownership.isOurs(rendering))
        )
          return { diagnostics: [] };
      }
      const { fix, diagnostics } = reviewOf(rendering);
      const stale: Diagnostic = {
        severity: "blocker",
        code: "stale-push",
        message: `the block "${rendering.block.name}" is stale in ${name.replace(/^refs\/(?:heads|tags)\//, "")}`,
        remedy: `With that checked out, run \`docs-staged update\` and commit the result.`,
        place: placeOf(rendering),
      };
      return { fix, diagnostics: fix === undefined ? diagnostics : [stale] };
    },
  };
  const planWith = async (retagged?: Retagged): Promise<Pass> => {
    const present = retagged?.over(docs) ?? docs;
    const options = { documents: await present.documentsAmong(), answersFor: () => false };
    return { ...(await makePlan(new Renderer(present, policy), options)), docs: present };
  };
  const self = earlierCommit(git, { from: tip, to: tip, changes: [] }, docs.snapshot);
  // A block whose range has moved is in sync in the second pass, but the pushed commit is not.
  const followLines = async ({ statuses }: Pass): Promise<Following> => {
    const suspects = statuses.filter(mayHaveSlid);
    const said = suspects.flatMap(({ diagnostics }) => diagnostics);
    const { moved } = await new Ranges(git, docs, [self]).follow(suspects);
    return { moved, diagnostics: said.filter(({ code }) => code === "stale-push") };
  };
  return planFollowing(planWith, [followLines]);
}

/** Whether a block is stale or broken. Missing build output, which no commit holds, is neither. */
function isAmiss(rendering: Rendering): boolean {
  const { result } = rendering;
  if (result.kind !== "failed") return fixOf(rendering) !== undefined;
  return !(result.error instanceof MissingOutput || result.error instanceof StoredElsewhere);
}

/** Whether a branch never had a block's source, as a branch of built pages has not. */
async function neverHadSource(
  repository: Repository,
  tip: string,
  { result, trace }: Rendering,
): Promise<boolean> {
  if (result.kind !== "failed") return trace.folders.length > 0;
  if (!(result.error instanceof MissingFile)) return true;
  return (await latestCommitsOf(repository, [result.error.path], [tip], 1)).length === 0;
}

async function wasAmiss(former: Rendering | undefined): Promise<boolean> {
  if (!former || former.trace.deferred || !isAmiss(former)) return false;
  const render = fixOf(former);
  return render === undefined || !(await isFormatted(former, render));
}
