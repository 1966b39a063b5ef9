// The stop for a hand edit. It offers `keep` only once that has worked on trial.
import { describePlace, type Diagnostic } from "../../core/diagnostic.js";
import { bodyOf, diagnosticAt } from "../../core/document.js";
import { readSource } from "../../core/files.js";
import type { Repository } from "../../repository/git/repository.js";
import { checkoutCommand, editablePlaces, isOutsideCheckout } from "../../session/hand-edits.js";
import { carry, unpadded, wantedOf, type HandEdit } from "../../session/keeping/carry.js";
import type { State } from "../../session/keeping/state.js";
import { changedLines } from "../../text/hunks.js";
import { placeAt, type Place } from "../../text/source.js";
import { wordEdits } from "../../text/word-edits.js";

const DISCARD = "`docs-staged update` discards it here; then stage this file too.";

export async function handEdit(
  edit: HandEdit,
  state: State,
  repository: Repository,
): Promise<Diagnostic> {
  return diagnosticAt(edit, "blocker", {
    code: "hand-edit",
    message: `the text of the block "${edit.block.name}" is generated, but was edited by hand`,
    detail: changedLines(edit.base, bodyOf(edit)).join("\n"),
    remedy: `${await remedyFor(edit, state, repository)} ${DISCARD}`,
  });
}

async function remedyFor(edit: HandEdit, state: State, repository: Repository): Promise<string> {
  const { origin, code, readsOwnFile } = edit.trace;
  const { line, isKept } = await tryKeeping(edit, state);
  const source = line ?? origin ?? code[0]?.place;
  const inText = readsOwnFile ? "the rest of this page" : "the text that it is made from";
  const where = source ? `at ${describePlace(source)}` : `in the tag or in ${inText}`;
  const byHand = `Make the edit ${where} instead, and stage it`;
  if (!isKept || !source) return `${byHand}.`;
  const isAbsent = editablePlaces(edit).length > 0 && isOutsideCheckout(repository, source.path);
  const first = isAbsent ? `after \`${checkoutCommand(source.path)}\`, ` : "";
  return `${byHand}: ${first}\`docs-staged keep\` does both.`;
}

/** `line` is the first that `keep` would edit, even if it could not carry the whole edit. */
async function tryKeeping(
  edit: HandEdit,
  state: State,
): Promise<{ line?: Place; isKept: boolean }> {
  const wanted = wantedOf(edit);
  const rendering = await state.render(edit);
  if (typeof wanted !== "string" || !rendering) return { isKept: false };
  const { sources, render, obstacle } = await carry(
    state,
    { ...edit, ...rendering },
    wanted,
    new Map(),
  );
  const [after] = sources.values();
  const before = after && (await readSource(state.docs.snapshot, after.path));
  const [first] = before ? wordEdits(before.text, after.text) : [];
  return {
    line: before && first && placeAt(before, first.start),
    isKept: obstacle === undefined && unpadded(render) === unpadded(wanted),
  };
}
