// `check --pushed`. A rebase or a revert runs no commit hook, and may leave blocks stale.
import type { ReaderOptions } from "../../config/settings-reader.js";
import { tidy, type Diagnostic } from "../../core/diagnostic.js";
import { placeOf, tagOf } from "../../core/document.js";
import { MissingOutput, StoredElsewhere } from "../../core/files.js";
import { makePlan, type Plan } from "../../core/plan.js";
import { fixOf, reviewOf, type Rendering } from "../../core/policy.js";
import { Renderer } from "../../core/renderer.js";
import { presentRun } from "../../report/output.js";
import { pipedInput } from "../../report/prompt.js";
import { baseOf, changesBetween } from "../../repository/git/changes.js";
import { changedSince } from "../../repository/git/porcelain.js";
import { pushedCommit, type PushedCommit, type PushedRef } from "../../repository/git/pushes.js";
import { openRepository } from "../../repository/git/repository.js";
import { realFolder } from "../../session/arguments.js";
import { openDocs } from "../../session/discover.js";
import type { Invocation } from "../../session/invocation.js";
import { isFormatted, Ownership } from "../../session/ownership.js";
import { Renames } from "../../session/renames.js";
import {
  failure,
  unapplied,
  type CommonOptions,
  type ExitCode,
  type RunResult,
} from "../../session/result.js";
import { readerOptionsFor, withObjects, type WorkTree } from "../../session/work-tree.js";
import { impactSince } from "./since.js";

type Git = NonNullable<WorkTree["git"]>;

export async function run(invocation: Invocation): Promise<ExitCode> {
  const result = await checkPushed(invocation.common, await readRefs(invocation.common)).catch(
    failure,
  );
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

async function checkPushed(options: CommonOptions, refs: readonly PushedRef[]): Promise<RunResult> {
  const cwd = realFolder(options.cwd);
  const repository = await openRepository(cwd, options.env);
  const commits = new Map<string, PushedCommit>();
  for (const ref of refs) {
    const commit = await pushedCommit(repository, ref);
    if (commit && !commits.has(commit.tip)) commits.set(commit.tip, commit);
  }
  return withObjects(repository, async (objects) => {
    const readerOptions = readerOptionsFor(repository.root, { ...options, cwd });
    const plans = [];
    for (const commit of commits.values())
      plans.push(await planTip({ repository, objects }, commit, readerOptions));
    objects.requireAllRead();
    const result = unapplied({
      statuses: plans.flatMap(({ statuses }) => statuses),
      changes: plans.flatMap(({ changes }) => changes),
      diagnostics: tidy(plans.flatMap(({ diagnostics }) => diagnostics)),
    });
    return { ...result, hashAlgorithm: repository.hashAlgorithm };
  });
}

async function planTip(
  { repository, objects }: Git,
  { name, tip, bases }: PushedCommit,
  readerOptions: ReaderOptions,
): Promise<Plan> {
  const docs = await openDocs(objects.commit(tip), readerOptions);
  const pasts = await Promise.all(
    (bases.length > 0 ? bases : [baseOf({ ...repository, head: undefined })]).map(async (base) => {
      const changes = await changesBetween(repository, base, tip);
      const paths = changes.map(({ path, before, after }) => ({
        path,
        cameOrWent: !before || !after,
      }));
      const { formerPath } = new Renames(
        repository,
        { from: base, to: tip, changes },
        docs.snapshot,
      );
      const past = await impactSince(
        objects.commit(base),
        paths,
        { docs, readerOptions },
        formerPath,
      );
      return { ...past, ownership: new Ownership(docs.snapshot, past.history) };
    }),
  );
  // The project's code reads the work tree, so it can speak only for a tip that is checked out.
  const isCheckedOut = tip === repository.head && (await changedSince(repository, tip)).size === 0;

  const renderer = new Renderer(docs, {
    watchesScripts: isCheckedOut,
    committed: ({ source }) => Promise.resolve(source.text),
    async selects(rendering) {
      for (const { impact } of pasts)
        if ((await impact.causeOf(rendering)) === undefined) return false;
      return isCheckedOut || rendering.trace.code.length === 0;
    },
    reachesOutside: ({ trace }) => trace.outside.every(({ kind }) => kind === "code"),
    async review(rendering) {
      if (!isAmiss(rendering)) return { diagnostics: [] };
      for (const { history, ownership } of pasts) {
        if (
          (await wasAmiss(await history.render(rendering))) ||
          !(await ownership.isOurs(rendering))
        )
          return { diagnostics: [] };
      }
      const { fix, diagnostics } = reviewOf(rendering);
      const hasRange = rendering.trace.namedParts.length > 0 && /\d/.test(tagOf(rendering));
      const stale: Diagnostic = {
        severity: "blocker",
        code: "stale-push",
        message: `the block "${rendering.block.name}" is stale in ${name.replace(/^refs\/(?:heads|tags)\//, "")}`,
        remedy: `With that checked out, ${hasRange ? "see that the tag still names the right lines, " : ""}run \`docs-staged update\` and commit the result.`,
        place: placeOf(rendering),
      };
      return { fix, diagnostics: fix === undefined ? diagnostics : [stale] };
    },
  });
  return makePlan(renderer, { documents: await docs.documentsAmong(), answersFor: () => false });
}

/** Stale or broken. What no commit holds, such as build output, is not missed. */
function isAmiss(rendering: Rendering): boolean {
  const { result } = rendering;
  if (result.kind !== "failed") return fixOf(rendering) !== undefined;
  return !(result.error instanceof MissingOutput || result.error instanceof StoredElsewhere);
}

async function wasAmiss(former: Rendering | undefined): Promise<boolean> {
  if (!former || former.trace.deferred || !isAmiss(former)) return false;
  const render = fixOf(former);
  return render === undefined || !(await isFormatted(former, render));
}
