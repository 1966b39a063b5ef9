import type { LocatedBlock } from "../../core/document.js";
import { readSource } from "../../core/files.js";
import type { Rendering } from "../../core/policy.js";
import { firstUnwritable } from "../../text/encoding.js";
import { applyEdits, offsetAt, type Place, type Source } from "../../text/source.js";
import { editDistance, wordEdits } from "../../text/word-edits.js";
import { placesFor, undoings } from "./guesses.js";
import type { HandEdit } from "./hand-edits.js";
import { renderedText, sameBlockIn, State } from "./state.js";

// Edits the sources of one block, step by step, until it renders to the wanted text.

export type Sources = ReadonlyMap<string, Source>;

/** Edited sources, and what the block then renders to. */
export interface Attempt {
  readonly sources: Sources;
  readonly render: string;
}

/** Less the padding of tables and of line ends, which a generator or an editor sets by itself. */
export function unpadded(text: string): string {
  return text
    .replace(/^[^\w\n]*\|.*/gm, (row) =>
      row.replace(/ *\| */g, "|").replace(/(?<=\|:?)-+(?=:?\|)/g, "-"),
    )
    .replace(/(?<![ \t])[ \t]+$/gm, "");
}

/** As near to `wanted` as edits of the sources get. They start from `start`. */
export async function carry(
  state: State,
  edit: HandEdit,
  wanted: string,
  start: Sources,
): Promise<Attempt> {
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

  let best = (start.size > 0 ? await attempt(start) : undefined) ?? {
    sources: start,
    render: edit.fresh,
  };
  const places = nested.flatMap(editablePlaces);
  for (let improved = true; improved && best.render !== wanted;) {
    improved = false;
    const [words, all] = gapOf(best);
    for await (const source of guesses(state, edit, places, best, wanted)) {
      const next = await attempt(new Map([...best.sources, [source.path, source]]));
      const gap: [number, number] = next ? gapOf(next) : [words, all];
      improved = (gap[0] - words || gap[1] - all) < 0;
      if (next && improved) best = next;
      if (improved) break;
    }
  }
  return best;
}

/** The provider or the file that a tag names. What else it reads, such as data, is not ours to edit. */
function editablePlaces({ trace }: Rendering): Place[] {
  const { origin, providers, namedPaths, namedParts } = trace;
  const named = [
    ...namedPaths.values(),
    ...namedParts,
    ...[...providers.values()].map((one) => one?.place),
  ];
  return origin && named.some((one) => one?.path === origin.path) ? [origin] : [];
}

async function* guesses(
  state: State,
  { document }: LocatedBlock,
  places: readonly Place[],
  { sources, render }: Attempt,
  wanted: string,
): AsyncGenerator<Source> {
  const tried = new Set<string>();
  for (const place of places) {
    const source = sources.get(place.path) ?? (await readSource(state.docs.snapshot, place.path));
    if (!source) continue;
    const origin = offsetAt(source, { line: place.line, column: 1 });
    for (const undo of undoings(render, document.source.path, source, origin)) {
      const undone = undo(render);
      for (const wordEdit of wordEdits(undone, undo(wanted))) {
        if (firstUnwritable(wordEdit.text, source.encoding) !== undefined) continue;
        for (const edit of placesFor(wordEdit, undone, source.text, origin)) {
          const key = JSON.stringify([source.path, edit.start, edit.end, edit.text]);
          if (!tried.has(key)) yield applyEdits(source, [edit]);
          tried.add(key);
        }
      }
    }
  }
}
