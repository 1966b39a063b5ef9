import {
  CodeActionKind,
  type CodeAction,
  type CodeActionParams,
  type Command,
} from "vscode-languageserver";
import type { Block } from "../core/block.js";
import { extentOf } from "../core/document.js";
import { toEdits } from "../core/rewrite.js";
import { recordWrittenBodies } from "../repository/cache/written-bodies.js";
import type { Analysis } from "./analysis.js";
import { refusal, type Client } from "./client.js";
import { outOfSync } from "./diagnostics.js";
import { keepFix } from "./keep.js";
import type { View } from "./view.js";

/** `onWrite` is called when a fix has changed a file on disk. */
export async function quickFixes(
  view: View,
  { range, context }: CodeActionParams,
  onWrite: () => void,
): Promise<(CodeAction | Command)[]> {
  if (context.only?.every((kind) => kind !== "" && kind !== CodeActionKind.QuickFix)) return [];
  const { client, positions } = view;
  const [start, end] = [positions.offsetOf(range.start), positions.offsetOf(range.end)];
  const analysis = await view.analysis();
  const actions: CodeAction[] = [];
  const renders = [];
  for (const [block, body] of analysis.change?.fixes ?? []) {
    if (extentOf(block).start > end || start > extentOf(block).end) continue;
    const typed = analysis.edited.get(block);
    const edit = refreshing(view, analysis, block, body);
    // An editor may apply a preferred fix unasked, so none is where that would touch typed text.
    const fixes: CodeAction[] = typed
      ? [await keepFix(view, block, typed, onWrite), { title: "Discard this edit", edit }]
      : [{ title: `Refresh the block "${block.name}"`, edit, isPreferred: true }];
    renders.push(body);
    const diagnostics = outOfSync(view, analysis, block);
    actions.push(...fixes.map((fix) => ({ ...fix, kind: CodeActionKind.QuickFix, diagnostics })));
  }
  // The editor does not say which fix it applies, and the hook must not take a render for a hand edit.
  const gitDir = view.workTree.git?.repository.gitDir;
  if (gitDir !== undefined) await recordWrittenBodies(gitDir, [], renders);
  return actions.flatMap((action) => asOffered(action, client) ?? []);
}

function refreshing(
  view: View,
  { change }: Analysis,
  block: Block,
  body: string,
): CodeAction["edit"] {
  const tag = change?.tags?.get(block)?.open;
  const edits = [
    ...(tag === undefined ? [] : [{ ...block.open, text: tag }]),
    ...toEdits(new Map([[block, body]])),
  ];
  return view.workspaceEdit([{ source: view.document.source, edits }]);
}

function asOffered(action: CodeAction, client: Client): CodeAction | Command | undefined {
  const { offers, connection } = client;
  const { title, edit, command, disabled } = action;
  if (disabled && !offers.disabledActions) return undefined;
  // A client that offers neither way to take an edit gets the usual one.
  if (offers.actionLiterals || !offers.appliesEdits)
    return offers.preferredActions ? action : { ...action, isPreferred: undefined };
  return client.doing(title, async () => {
    if (edit && !(await connection.workspace.applyEdit(edit)).applied)
      throw refusal("The editor did not take the edit. Ask for it again.");
    if (command) await client.execute(command);
  });
}
