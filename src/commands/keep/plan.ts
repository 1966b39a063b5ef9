import { isError } from "../../core/diagnostic.js";
import {
  bodyOf,
  tagOf,
  toDocument,
  type Document,
  type LocatedBlock,
} from "../../core/document.js";
import { readSource } from "../../core/files.js";
import { Impact } from "../../core/impact.js";
import { byPath, makePlan, type Change, type Plan } from "../../core/plan.js";
import { objectionsTo, reviewOf } from "../../core/policy.js";
import { Renderer } from "../../core/renderer.js";
import type { Edit, Source } from "../../text/source.js";
import { mergeEdits } from "../../text/word-edits.js";
import { carry, unpadded, type Sources } from "./carry.js";
import type { HandEdit, Past } from "./hand-edits.js";
import { clashes, editedDifferently, notInSource } from "./refusals.js";
import { renderedText, sameBlockIn, State } from "./state.js";

// From the hand edits of one state of the files to the changes that keep them.

export type Outcome = Pick<Plan, "changes" | "diagnostics">;

/** Carries `chosen` back. The other `edits` must come to no harm. */
export async function planKeeping(
  state: State,
  edits: readonly HandEdit[],
  chosen: readonly HandEdit[],
  past: Past,
): Promise<Outcome> {
  let sources: Sources = new Map();
  const refusals = [];
  for (const edit of chosen) {
    const wanted = wantedOf(edit);
    if (typeof wanted !== "string") {
      refusals.push(clashes(edit, wanted));
      continue;
    }
    const attempt = await carry(state, edit, wanted, sources);
    if (unpadded(attempt.render) === unpadded(wanted)) sources = attempt.sources;
    else refusals.push(notInSource(edit, wanted, attempt.render));
  }
  if (refusals.length > 0 || chosen.length === 0) return { changes: [], diagnostics: refusals };
  return refresh(state, sources, { edits, chosen, past });
}

/** The present render with the user's edit. */
function wantedOf(edit: HandEdit): string | Edit {
  return mergeEdits(edit.base, bodyOf(edit), edit.fresh);
}

/** Renders all that the edited sources feed. */
async function refresh(
  state: State,
  sources: Sources,
  { edits, chosen, past }: { edits: readonly HandEdit[]; chosen: readonly HandEdit[]; past: Past },
): Promise<Outcome> {
  const own = new Set(
    chosen.flatMap((edit) => [edit, ...state.shownIn(edit)].map(({ block }) => block)),
  );
  const { state: after, retagged } = await state.edited(
    sources,
    await state.traceAll(),
    ({ block }) => own.has(block),
  );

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
  const renderer = new Renderer(after.docs, {
    selects: async (rendering) =>
      (await isChosen(rendering)) ||
      (await retagged?.reaches(rendering, after.docs)) === true ||
      (await impact.causeOf(rendering)) === "change",
    reachesOutside: state.runsCode,
    committed: past.head.committed,
    previous: async (located, path) => {
      const stored = await sameBlockIn(state.docs, located);
      const mayHaveSlid =
        changed.has(path) && stored && !own.has(stored.block) && tagOf(stored) === tagOf(located);
      return mayHaveSlid
        ? state.stored.text(path, located.document.project.maxFileSize)
        : undefined;
    },
    async review(rendering) {
      const { fix, diagnostics } = reviewOf(rendering);
      const faults = [...diagnostics.filter(isError), ...objectionsTo(rendering, "blocker")];
      const [edit, render] = [await editOf(rendering), renderedText(rendering)];
      if (!edit || render === undefined)
        return (await past.ownership.isOurs(rendering))
          ? { fix, diagnostics: faults }
          : { diagnostics: [] };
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
  if (plan.diagnostics.length > 0) return { changes: [], diagnostics: plan.diagnostics };
  const refreshed = (await retagged?.changesWith(plan.changes, after.docs)) ?? plan.changes;
  return { changes: await withSourceChanges(state, sources, refreshed), diagnostics: [] };
}

/** Every change starts from the file as it is. A source may have blocks too, and is then changed twice. */
async function withSourceChanges(
  { actual }: State,
  sources: Sources,
  refreshed: readonly Change[],
): Promise<Change[]> {
  const asDocument = (source: Source): Document =>
    toDocument(source, actual.projectOf(source.path), { blocks: [] });
  const edited = Array.from(sources.values(), asDocument).map((after) => ({
    before: after,
    after,
    fixes: new Map(),
  }));
  const changes = [];
  for (const [path, change] of new Map(
    [...edited, ...refreshed].map((one): [string, Change] => [one.after.source.path, one]),
  )) {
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
