import { isError, type Diagnostic } from "../../core/diagnostic.js";
import { tagOf, unscanned, type Document, type LocatedBlock } from "../../core/document.js";
import { readSource } from "../../core/files.js";
import { Impact } from "../../core/impact.js";
import { byPath, makePlan, type Change, type Plan } from "../../core/plan.js";
import { fixOf, objectionsTo, renderedText, reviewOf } from "../../core/policy.js";
import { Renderer } from "../../core/renderer.js";
import { WorkTreeComparison } from "../../repository/snapshots/comparison.js";
import { Gate } from "../../session/gate.js";
import { unpadded, wantedOf, type HandEdit, type Sources } from "../../session/keeping/carry.js";
import { sameBlockIn, State } from "../../session/keeping/state.js";
import type { Source } from "../../text/source.js";
import { isKnownBody, type Past } from "./hand-edits.js";
import { editedDifferently, unsettlesRange } from "./refusals.js";

export function refused(diagnostics: readonly Diagnostic[]): Plan {
  return { statuses: [], changes: [], diagnostics };
}

/** Renders all that the edited sources feed. */
export async function refresh(
  state: State,
  sources: Sources,
  { edits, chosen, past }: { edits: readonly HandEdit[]; chosen: readonly HandEdit[]; past: Past },
): Promise<Plan> {
  const own = new Set(
    chosen.flatMap((edit) => [edit, ...state.shownIn(edit)].map(({ block }) => block)),
  );
  const {
    state: after,
    retagged,
    inDoubt,
  } = await state.edited(sources, await state.traceAll(), ({ block }) => own.has(block));
  if (inDoubt.length > 0) return refused(inDoubt.map(([one, slip]) => unsettlesRange(one, slip)));

  const editOf = async (located: LocatedBlock): Promise<HandEdit | undefined> => {
    const stored = await sameBlockIn(state.docs, located);
    return edits.find(({ block }) => block === stored?.block);
  };
  const isChosen = async (located: LocatedBlock): Promise<boolean> => {
    const edit = await editOf(located);
    return edit !== undefined && chosen.includes(edit);
  };
  const changed = new Set(sources.keys());
  const impact = new Impact(
    { changed, cameOrWent: [], entries: () => [], reconfigures: () => false },
    state.stored,
  );
  const beyondIndex = [...changed, ...(retagged?.paths ?? [])];
  const gate = new Gate(
    new WorkTreeComparison(past.repository, after.docs.snapshot, beyondIndex),
    after.docs.reader,
  );
  const renderer = new Renderer(after.docs, {
    selects: async (rendering) =>
      (await isChosen(rendering)) ||
      (await retagged?.reaches(rendering, after.docs)) === true ||
      (await impact.causeOf(rendering)) === "change",
    reachesOutside: state.runsCode,
    history: past.head,
    previous: async (located, path) => {
      const stored = await sameBlockIn(state.docs, located);
      const isFollower = changed.has(path) && stored && tagOf(stored) === tagOf(located);
      return isFollower ? state.stored.text(path, located.document.project.maxFileSize) : undefined;
    },
    async review(rendering) {
      const { diagnostics } = reviewOf(rendering);
      const isLeftToHook = state === past.index && (await gate.doubtsAbout(rendering)).length > 0;
      const fix = isLeftToHook ? undefined : fixOf(rendering);
      const faults = [...diagnostics.filter(isError), ...objectionsTo(rendering, "blocker")];
      const [edit, render] = [await editOf(rendering), renderedText(rendering)];
      if (!edit || render === undefined) {
        if (!(await past.ownership.isOurs(rendering))) return { diagnostics: [] };
        const mayReplace = fix !== undefined && (await holdsNothingTyped(state, rendering, past));
        return { fix: mayReplace ? fix : undefined, diagnostics: faults };
      }
      const wanted = wantedOf(edit);
      if (typeof wanted === "string" && unpadded(wanted) === unpadded(render))
        return { fix, diagnostics: faults };
      const isUntouched = render === edit.fresh && !chosen.includes(edit);
      return { diagnostics: isUntouched ? [] : [editedDifferently(edit, chosen)] };
    },
  });
  const plan = await makePlan(renderer, {
    documents: await after.docs.documentsAmong(),
    answersFor: () => false,
  });
  if (plan.diagnostics.length > 0) return refused(plan.diagnostics);
  const { statuses, changes } = (await retagged?.restore(plan, after.docs)) ?? plan;
  return { statuses, changes: await withSourceChanges(state, sources, changes), diagnostics: [] };
}

/** Whether a body may be replaced. A new block may hold typed text that only `update` discards. */
async function holdsNothingTyped(
  state: State,
  located: LocatedBlock,
  past: Past,
): Promise<boolean> {
  if (await isKnownBody(located, past)) return true;
  const stored = await sameBlockIn(state.docs, located);
  const before = stored && (await state.render(stored));
  return before?.result.kind === "rendered" && fixOf(before) === undefined;
}

/** One change for each file, from its stored text: an edited source may have blocks too. */
async function withSourceChanges(
  { actual }: State,
  sources: Sources,
  refreshed: readonly Change[],
): Promise<Change[]> {
  const asDocument = (source: Source): Document => unscanned(source, actual.projectOf(source.path));
  const byFile = new Map<string, Change>();
  for (const [path, source] of sources)
    byFile.set(path, { before: asDocument(source), after: asDocument(source), fixes: new Map() });
  for (const change of refreshed) byFile.set(change.after.source.path, change);
  const changes = [];
  for (const [path, change] of byFile) {
    const before =
      (await actual.document(path)) ??
      asDocument((await readSource(actual.snapshot, path)) ?? change.before.source);
    const fixes = Array.from(
      change.fixes,
      ([block, body]) =>
        [before.blocks[change.before.blocks.indexOf(block)] ?? block, body] as const,
    );
    changes.push({ before, after: change.after, fixes: new Map(fixes) });
  }
  return changes.sort(byPath);
}
