import { CodeActionKind, type CodeAction, type TextEdit } from "vscode-languageserver";
import { planKeeping } from "../commands/keep/plan.js";
import { surveyEdits } from "../commands/keep/survey.js";
import type { Block } from "../core/block.js";
import type { Change } from "../core/plan.js";
import { sameBlockIn } from "../session/keeping/state.js";
import { wordEdits } from "../text/word-edits.js";
import type { View } from "./analysis.js";
import { toTextEdit } from "./positions.js";

/** The quick fix that carries a hand edit of this block back to its source, if that can be done. */
export async function keepFix(
  { workTree, document, uriOf }: View,
  block: Block,
): Promise<CodeAction[]> {
  // Outside git and in a merge, an edit cannot be told from a stale body.
  const survey = await surveyEdits(workTree, [document.source.path]).catch(() => undefined);
  const same = survey && (await sameBlockIn(survey.past.work.docs, { document, block }));
  const edit = survey?.edits.find((one) => one.block === same?.block);
  if (!survey || !edit) return [];
  const { changes } = await planKeeping(survey.past.work, survey.edits, [edit], survey.past);
  if (changes.length === 0) return [];
  const toEdits = ({ before: { source }, after }: Change): TextEdit[] =>
    wordEdits(source.text, after.source.text).map((one) => toTextEdit(source, one));
  return [
    {
      title: `Keep this edit in ${edit.trace.origin?.path ?? "its source"}`,
      kind: CodeActionKind.QuickFix,
      edit: {
        changes: Object.fromEntries(
          changes.map((change) => [uriOf(change.before.source.path), toEdits(change)]),
        ),
      },
    },
  ];
}
