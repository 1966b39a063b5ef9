import { bodyOf, type LocatedBlock } from "../../core/document.js";
import { readSource } from "../../core/files.js";
import { renderedText, type Rendering } from "../../core/policy.js";
import { firstUnwritable } from "../../text/encoding.js";
import { applyEdits, offsetAt, type Edit, type Place, type Source } from "../../text/source.js";
import { editDistance, mergeEdits, wordEdits } from "../../text/word-edits.js";
import { editablePlaces } from "../hand-edits.js";
import { combinations, inQuotedCell, placesFor, undoings } from "./guesses.js";
import { harmOf } from "./harm.js";
import { sameBlockIn, State } from "./state.js";

// Edits the sources of one block, step by step, until it renders to the wanted text.

export type Sources = ReadonlyMap<string, Source>;

export interface HandEdit extends Rendering {
  /** The render that was edited. */
  readonly base: string;
  /** What the block renders to now. */
  readonly fresh: string;
}

/** The present render with the user's edit applied, or the edit that clashes with it. */
export function wantedOf(edit: HandEdit): string | Edit {
  return mergeEdits(edit.base, bodyOf(edit), edit.fresh);
}

/** Edits of one source, in order. */
interface Guess {
  readonly source: Source;
  readonly edits: readonly Edit[];
}

const withGuess = (sources: Sources, { source, edits }: Guess): Sources =>
  new Map([...sources, [source.path, applyEdits(source, edits)]]);

/** Edited sources, and what the block then renders to. */
interface Attempt {
  readonly sources: Sources;
  readonly render: string;
}

export interface Carried extends Attempt {
  /** Why the sources cannot take the edit, in words that follow "this edit". */
  readonly obstacle: string | undefined;
}

/** A text without the padding of tables and line ends, which an edit need not preserve. */
export function unpadded(text: string): string {
  return text
    .replace(/^[^\w\n]*\|.*/gm, (row) =>
      row.replace(/ *\| */g, "|").replace(/(?<=\|:?)-+(?=:?\|)/g, "-"),
    )
    .replace(/(?<![ \t])[ \t]+$/gm, "");
}

/** Edits the sources, on top of `start`, until the block renders as near to `wanted` as it can. */
export async function carry(
  state: State,
  edit: HandEdit,
  wanted: string,
  start: Sources,
): Promise<Carried> {
  const nested = [edit, ...state.shownIn(edit)];
  const followers = (await Promise.all(nested.map((one) => state.stored.render(one)))).filter(
    (one) => !!one,
  );
  const attempt = async (sources: Sources): Promise<Attempt | undefined> => {
    const trial = (await state.edited(sources, followers, () => true)).state;
    const located = await sameBlockIn(trial.docs, edit);
    const render = renderedText(located && (await trial.render(located)));
    return render === undefined ? undefined : { sources, render };
  };
  const gapOf = ({ render }: Attempt): [number, number] => [
    editDistance(unpadded(render), unpadded(wanted)),
    editDistance(render, wanted),
  ];

  // Among many edits that help, one might fall on text that the block does not show.
  const showsEach = async (sources: Sources, { source, edits }: Guess): Promise<boolean> => {
    const marked = edits.map((one, at) => ({ ...one, text: `${one.text}q${at}q` }));
    const render = (await attempt(withGuess(sources, { source, edits: marked })))?.render ?? "";
    const shown = new Set(render.match(/q\d+q/g));
    return edits.every((_edit, at) => shown.has(`q${at}q`));
  };

  let best = (start.size > 0 ? await attempt(start) : undefined) ?? {
    sources: start,
    render: edit.fresh,
  };
  const places = nested.flatMap(editablePlaces);
  for (let improved = true; improved && best.render !== wanted;) {
    improved = false;
    const [words, all] = gapOf(best);
    for await (const guess of guesses(state, edit, places, best, wanted)) {
      if (guess.edits.length > 1 && !(await showsEach(best.sources, guess))) continue;
      const next = await attempt(withGuess(best.sources, guess));
      const gap: [number, number] = next ? gapOf(next) : [words, all];
      improved = (gap[0] - words || gap[1] - all) < 0;
      if (next && improved) best = next;
      if (improved) break;
    }
  }

  const harmIn = async (sources: Sources): Promise<string | undefined> => {
    const trial = (await state.edited(sources, followers, () => true)).state;
    for (const rendering of nested) {
      const path = editablePlaces(rendering)[0]?.path ?? "";
      const edited = sources.get(path);
      const source = start.get(path) ?? (await readSource(state.docs.snapshot, path));
      if (!source || !edited || edited === source) continue;
      const located = await sameBlockIn(trial.docs, rendering);
      const after = { source: edited, rendering: located && (await trial.render(located)) };
      const harm = await harmOf({ source, rendering }, after);
      if (harm !== undefined) return harm;
    }
    return undefined;
  };
  if (unpadded(best.render) === unpadded(wanted))
    return { ...best, obstacle: await harmIn(best.sources) };
  // The likeliest guess shows best what stands in the way.
  for await (const guess of guesses(state, edit, places, best, wanted)) {
    const harm = await harmIn(withGuess(best.sources, guess));
    return { ...best, obstacle: harm ?? (await unwritableIn(state, places, wanted)) };
  }
  return { ...best, obstacle: await unwritableIn(state, places, wanted) };
}

async function unwritableIn(
  state: State,
  places: readonly Place[],
  wanted: string,
): Promise<string | undefined> {
  for (const { path } of places) {
    const source = await readSource(state.docs.snapshot, path);
    const character = source && firstUnwritable(wanted, source.encoding);
    if (character) return `holds "${character}", which ${path} cannot, being in ${source.encoding}`;
  }
  return undefined;
}

async function* guesses(
  state: State,
  { document }: LocatedBlock,
  places: readonly Place[],
  { sources, render }: Attempt,
  wanted: string,
): AsyncGenerator<Guess> {
  const tried = new Set<string>();
  for (const place of places) {
    const source = sources.get(place.path) ?? (await readSource(state.docs.snapshot, place.path));
    if (!source) continue;
    const origin = offsetAt(source, { line: place.line, column: 1 });
    for (const undo of undoings(render, document.source.path, source, origin)) {
      const undone = undo(render);
      const choices = wordEdits(undone, undo(wanted))
        .filter(({ text }) => firstUnwritable(text, source.encoding) === undefined)
        .map((one) =>
          placesFor(one, undone, source.text, origin).flatMap((edit) => [
            ...inQuotedCell(edit, source),
            edit,
          ]),
        );
      for (const edits of combinations(choices)) {
        const key = JSON.stringify([source.path, edits]);
        if (!tried.has(key)) yield { source, edits };
        tried.add(key);
      }
    }
  }
}
