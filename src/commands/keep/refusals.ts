import { describePlace, type Diagnostic, type Finding } from "../../core/diagnostic.js";
import { bodyOf, diagnosticAt, placeOf } from "../../core/document.js";
import type { Slip } from "../../core/moves.js";
import type { Rendering } from "../../core/policy.js";
import { checkoutCommand } from "../../session/hand-edits.js";
import { unpadded, type HandEdit } from "../../session/keeping/carry.js";
import { placeAt, type Edit } from "../../text/source.js";
import { wordEdits } from "../../text/word-edits.js";
import { listed } from "../../text/wording.js";

// Why an edit cannot be carried back. Each names the line that it fails on.

const DISCARD = "`docs-staged update` then refreshes the block. Nothing was written.";

function refusal(edit: HandEdit, line: number, { code, message, remedy }: Finding): Diagnostic {
  const { path, line: first } = placeAt(edit.document.source, edit.block.body.start);
  return {
    severity: "blocker",
    code,
    message,
    remedy: `${remedy} ${DISCARD}`,
    place: { path, line: first + line, column: 1 },
  };
}

function inSource({ trace }: HandEdit): string {
  const place = trace.origin ?? trace.code[0]?.place;
  return place ? `at ${describePlace(place)}` : "in the tag, or in the text that it is made from";
}

/** The line of an offset, counted from 0. */
function lineAt(text: string, offset = 0): number {
  return text.slice(0, offset).split("\n").length - 1;
}

export function clashes(edit: HandEdit, clash: Edit): Diagnostic {
  const message = "this edit clashes with a later change of the block's source";
  return refusal(edit, lineAt(edit.base, clash.start), {
    code: "edit-clashes",
    message,
    remedy: `Make it by hand ${inSource(edit)}.`,
  });
}

export function harms(edit: HandEdit, obstacle: string): Diagnostic {
  const [first] = wordEdits(bodyOf(edit), edit.base);
  return refusal(edit, lineAt(bodyOf(edit), first?.start), {
    code: "edit-harms-source",
    message: `this edit ${obstacle}`,
    remedy: `Make it by hand ${inSource(edit)}.`,
  });
}

export function outsideCheckout(edit: HandEdit, path: string): Diagnostic {
  return diagnosticAt(edit, "blocker", {
    code: "source-not-checked-out",
    message: `this edit belongs in ${path}, which is not in the work tree`,
    remedy: `Run \`${checkoutCommand(path)}\`, and then \`docs-staged keep\` again.`,
  });
}

export function notInSource(edit: HandEdit, wanted: string, render: string): Diagnostic {
  const text = unpadded(wanted);
  const [first] = wordEdits(text, unpadded(render));
  const isTemplate =
    edit.trace.providers.get(edit.block.name) && edit.trace.parts.size + edit.trace.code.length > 1;
  const message = isTemplate
    ? "this edit changes text that is generated, such as a template's value, and no edit of the source gives it"
    : "this edit changes text that is generated, and no edit of the source was found that gives it";
  const remedy = `${isTemplate ? "Change the data, or make" : "Make"} the edit by hand ${inSource(edit)}.`;
  return refusal(edit, lineAt(text, first?.start), { code: "edit-not-in-source", message, remedy });
}

/** The refusal for an edit that would put another block's line range in doubt. */
export function unsettlesRange(other: Rendering, { lines }: Slip): Diagnostic {
  return diagnosticAt(other, "blocker", {
    code: "slid-range",
    message: `the edit would leave in doubt which lines of ${lines.path} this block shows`,
    remedy: `Make it by hand in ${lines.path}, and correct ${lines.syntax.spell(lines.range)} here. ${DISCARD}`,
  });
}

export function editedDifferently(edit: HandEdit, others: readonly HandEdit[]): Diagnostic {
  const [first] = wordEdits(bodyOf(edit), edit.base);
  const copies = others.filter((other) => other !== edit);
  const twins = copies.filter((other) => other.trace.origin?.path === edit.trace.origin?.path);
  const where = listed(
    (twins.length > 0 ? twins : copies).map((other) => describePlace(placeOf(other))),
  );
  const message = `this copy was edited differently from the one at ${where}`;
  const remedy = `Make the copies the same and run \`docs-staged keep\` again, or make the edits by hand ${inSource(edit)}.`;
  return refusal(edit, lineAt(bodyOf(edit), first?.start), {
    code: "edited-differently",
    message,
    remedy,
  });
}
