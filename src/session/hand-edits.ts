// Which bodies are ours to replace, and where an edit of one belongs.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { bodyOf, type LocatedBlock } from "../core/document.js";
import type { Rendering } from "../core/policy.js";
import { keptRecord } from "../repository/cache/written-bodies.js";
import type { Repository } from "../repository/git/repository.js";
import { withoutWhiteSpace } from "../text/lines.js";
import { folderOf } from "../text/paths.js";
import { shellWord } from "../text/quoting.js";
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

/** Whether a contents list, or its like, was edited along with the page that it is made from. */
export function isListOfEditedPage({ trace }: Rendering, render: string, former: string): boolean {
  const isOfPage = trace.readsOwnFile && !trace.origin;
  return isOfPage && withoutWhiteSpace(render) !== withoutWhiteSpace(former);
}

/** Whether a source that the index has is missing from disk, as in a sparse checkout. */
export function isOutsideCheckout({ root }: Repository, path: string): boolean {
  return !existsSync(join(root, path));
}

export function checkoutCommand(path: string): string {
  return `git sparse-checkout add ${shellWord(folderOf(path) || `/${path}`)}`;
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
