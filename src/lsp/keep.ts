import type { CodeAction } from "vscode-languageserver";
import { planKeeping } from "../commands/keep/plan.js";
import { refused } from "../commands/keep/refresh.js";
import { surveyEdits } from "../commands/keep/survey.js";
import type { Block } from "../core/block.js";
import { messageOf, toDiagnostics } from "../core/diagnostic.js";
import type { Change, Plan } from "../core/plan.js";
import { fixOf } from "../core/policy.js";
import { holdingSignals } from "../os/signals.js";
import { replaceFiles, toWrite } from "../repository/apply/files.js";
import { sameBlockIn } from "../session/keeping/state.js";
import { wordEdits } from "../text/word-edits.js";
import { listed } from "../text/wording.js";
import { refusal } from "./client.js";
import type { TypedText } from "./hand-edits.js";
import type { View } from "./view.js";

/** An editor asks again at each move of the cursor. A block lasts as long as its round. */
const plans = new WeakMap<Block, Promise<Plan>>();

/**
 * The quick fix that carries a hand edit back to its source, or says why it cannot. A file whose
 * text in the editor is unknown is changed on disk, since an edit might land on another line.
 */
export async function keepFix(
  view: View,
  block: Block,
  typed: TypedText,
  onWrite: () => void,
): Promise<CodeAction> {
  const planned =
    plans.get(block) ??
    plan(view, block, typed).catch((error: unknown) => refused(toDiagnostics(error)));
  plans.set(block, planned);
  const { changes, diagnostics } = await planned;
  const { trace } = (await view.analysis()).statuses.find((one) => one.block === block) ?? {};
  const title = `Keep this edit in ${trace?.origin?.path ?? "its source"}`;
  if (changes.length === 0) {
    const reason = diagnostics[0]?.message ?? "nothing shows what this block held before the edit";
    return { title, disabled: { reason } };
  }

  const onDisk = changes.filter(({ before }) => !view.knowsTextOf(before.source.path));
  const inEditor = changes
    .filter((change) => !onDisk.includes(change))
    .map(({ before: { source }, after }) => ({
      source,
      edits: wordEdits(source.text, after.source.text),
    }));
  return {
    title,
    edit: inEditor.length > 0 ? view.workspaceEdit(inEditor) : undefined,
    command:
      onDisk.length > 0
        ? view.client.doing(title, () => write(view, onDisk).finally(onWrite))
        : undefined,
  };
}

async function plan(
  { workTree, document, path }: View,
  block: Block,
  typed: TypedText,
): Promise<Plan> {
  const { edits, past } = await surveyEdits(workTree, [path]);
  const same = await sameBlockIn(past.work.docs, { document, block });
  const status = same && (await past.work.render(same));
  const fresh = status && fixOf(status);
  if (!status || fresh === undefined || !(await past.ownership.isOurs(status))) return refused([]);
  // The editor also knows bodies that git never saw, such as the one after the last quick fix.
  const surveyed = edits.find((one) => one.block === status.block);
  const base = typed.seenBase ?? surveyed?.base;
  if (base === undefined) return refused([]);
  const edit = { ...status, base, fresh };
  return planKeeping(past.work, [...edits.filter((one) => one !== surveyed), edit], [edit], past);
}

async function write({ workTree, client }: View, changes: readonly Change[]): Promise<void> {
  await holdingSignals(() => {
    replaceFiles(workTree.git?.repository ?? workTree, changes.map(toWrite));
  }).catch((error: unknown) => {
    throw refusal(`${messageOf(error)}, so the edit was not kept there.`);
  });
  const paths = listed(changes.map(({ before }) => before.source.path));
  await client.tell(`Changed ${paths} on disk, where the editor may not have noticed.`);
}
