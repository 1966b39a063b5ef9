// A named file with unstaged edits is a draft, unless the caller stages it next. We cannot tell.
import type { Diagnostic } from "../../core/diagnostic.js";
import { bodyOf, placeOf, type Document } from "../../core/document.js";
import { matchBlocks } from "../../core/identity.js";
import { fixOf } from "../../core/policy.js";
import type { BlockStatus } from "../../core/renderer.js";
import { chain } from "../../repository/git/changes.js";
import { remember } from "../../text/memo.js";
import { listed } from "../../text/wording.js";
import type { HookRun } from "./hook-run.js";
import type { HookPlan } from "./plan.js";

const textOf = (status: BlockStatus): string | undefined =>
  status.result.kind === "failed" ? undefined : (fixOf(status) ?? bodyOf(status));

/** Stops the commit if a block would come out otherwise, were those edits staged. */
export async function dependsOnDrafts(
  run: HookRun,
  fromIndex: HookPlan,
  plan: (run: HookRun) => Promise<HookPlan>,
): Promise<Diagnostic[]> {
  const { commit } = run;
  if (commit.doubtful.length === 0) return [];
  const fromWorkTree = await plan({
    ...run,
    commit: {
      ...commit,
      changes: chain(commit.changes, commit.doubtful),
      beyondIndex: [...commit.beyondIndex, ...commit.doubtful],
    },
  });

  const statuses = new Map(fromIndex.statuses.map((status) => [status.block, status]));
  const matches = new Map<Document, ReturnType<typeof matchBlocks>>();
  for (const drafted of fromWorkTree.statuses.filter(({ result }) => result.kind !== "kept")) {
    const document = await fromIndex.docs.document(drafted.document.source.path);
    const staged =
      document &&
      remember(matches, drafted.document, () => matchBlocks(drafted.document, document)).get(
        drafted.block,
      );
    if (!staged) continue;
    const status = statuses.get(staged.block);
    if (textOf(drafted) === (status ? textOf(status) : bodyOf(staged))) continue;
    return [
      {
        severity: "blocker",
        code: "unstaged-named-file",
        message: `this block depends on unstaged edits in ${listed(commit.doubtful.map(({ path }) => path))}, which the hook was given by name`,
        remedy:
          "Have the hook call `docs-staged` with no file names, so that it reads what is staged. If the hook stages those files next, add --will-stage.",
        place: placeOf(staged),
      },
    ];
  }
  return [];
}
