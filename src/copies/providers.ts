import { describePlace } from "../core/diagnostic.js";
import type { Definition } from "../core/docs.js";
import { trimEdges } from "../text/lines.js";
import { remember } from "../text/memo.js";
import { placeAt, slice } from "../text/source.js";
import { LEAST_WEIGHT_OF_PASSAGE, textIn, weightOf, type Copy, type TaggedPlace } from "./copy.js";
import { mayBeBlock, type Page } from "./pages.js";

/** Passages that a provider of the project has already. */
export function findProvided(
  pages: readonly Page[],
  catalogue: ReadonlyMap<string, readonly Definition[]>,
): Copy[] {
  const firstLine = (text: string): string => text.split("\n", 1).join("");
  const byFirstLine = new Map<string, (Copy & { text: string; places: TaggedPlace[] })[]>();
  for (const [name, [definition]] of catalogue) {
    if (!definition || definition.provider.parameters.length > 0) continue;
    const {
      document: { source },
      provider,
    } = definition;
    const text = trimEdges(slice(source.text, provider.body));
    if (weightOf(text) < LEAST_WEIGHT_OF_PASSAGE) continue;
    const origin = describePlace(placeAt(source, provider.open.start));
    remember(byFirstLine, firstLine(text), () => []).push({
      kind: "provider",
      name,
      origin,
      text,
      places: [],
    });
  }
  for (const page of byFirstLine.size > 0 ? pages : []) {
    for (const piece of page.pieces) {
      for (const { text, places } of byFirstLine.get(firstLine(textIn(piece))) ?? []) {
        const place = { ...piece, end: piece.start + text.length, args: [] };
        if (
          textIn(place) !== text ||
          !page.pieces.some(({ end }) => end === place.end) ||
          !mayBeBlock(page, place)
        )
          continue;
        places.push(place);
        page.taken.push(place);
      }
    }
  }
  return [...byFirstLine.values()].flat().filter(({ places }) => places.length > 0);
}
