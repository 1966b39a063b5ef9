// Which bodies are ours to replace, and where an edit of one belongs.
import { bodyOf, type LocatedBlock } from "../core/document.js";
import type { Rendering } from "../core/policy.js";
import { keptRecord } from "../repository/cache/written-bodies.js";
import { withoutWhiteSpace } from "../text/lines.js";
import type { Place } from "../text/source.js";

/** The provider or the file that a tag names. What else it reads, such as data, is not ours to edit. */
export function editablePlaces({ trace }: Rendering): Place[] {
  const { origin, providers, namedPaths, namedParts, namedLines } = trace;
  const named = [
    ...namedPaths.values(),
    ...namedParts,
    namedLines,
    ...[...providers.values()].map((one) => one?.place),
  ];
  return origin && named.some((one) => one?.path === origin.path) ? [origin] : [];
}

/**
 * Whether a body that `keep` once carried to its source is an edit again: the source has lost it,
 * and gives the `committed` body once more.
 */
export function isTypedAgain(
  located: LocatedBlock,
  render: string,
  committed: string | undefined,
  isWritten: (record: string) => boolean,
): boolean {
  return (
    committed !== undefined &&
    withoutWhiteSpace(render) === withoutWhiteSpace(committed) &&
    isWritten(keptRecord(located.document.source.path, bodyOf(located)))
  );
}
