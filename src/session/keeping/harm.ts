// Proves that an edit of a source breaks nothing, and changes nothing that the block does not show.
import { Problem } from "../../core/diagnostic.js";
import type { Rendering } from "../../core/policy.js";
import { isDataFile, parseData } from "../../formats/data/formats.js";
import { countErrors } from "../../formats/source/outline.js";
import type { Source } from "../../text/source.js";

/** A source with a block that is made from it. */
export interface Shown {
  readonly source: Source;
  readonly rendering: Rendering | undefined;
}

/** What is wrong with an edit of a source, in words that follow "this edit". */
export async function harmOf(before: Shown, after: Shown): Promise<string | undefined> {
  const { path } = before.source;
  if ((await errorsIn(after.source)) > (await errorsIn(before.source)))
    return `would break the syntax of ${path}`;

  // The tag may have followed a new name, so each side is read by its own render.
  const first = before.rendering?.trace.unshown;
  const second = after.rendering?.trace.unshown ?? first;
  if (!first || !second) return undefined;
  try {
    const [was, is] = [await first(before.source.text), await second(after.source.text)];
    const changed = [...was.keys(), ...is.keys()].find((name) => was.get(name) !== is.get(name));
    return changed && `would also change ${changed} in ${path}, which the block does not show`;
  } catch (error) {
    if (error instanceof Problem) return `would break ${path}: ${error.message}`;
    throw error;
  }
}

function errorsIn(source: Source): Promise<number> {
  if (!isDataFile(source.path)) return countErrors(source);
  return parseData(source).then(
    () => 0,
    () => 1,
  );
}
