import { bodyOf, type LocatedBlock } from "../core/document.js";
import { isBlank, withoutWhiteSpace } from "../text/lines.js";
import { isMarkdown } from "../text/paths.js";
import { splice } from "../text/source.js";

/** In a comment or a quote, an empty body still holds the marker of the closing tag's line. */
export function isEmptyBody(body: string): boolean {
  return isBlank(body.replace(/\n[ \t/!#*>;-]{1,80}$/, ""));
}

/** Whether the body is one of `originals`, but for white space or Markdown's spelling. */
export async function respells(
  located: LocatedBlock,
  originals: readonly string[],
): Promise<boolean> {
  if (originals.map(withoutWhiteSpace).includes(withoutWhiteSpace(bodyOf(located)))) return true;
  const { path, text } = located.document.source;
  const lettersOf = (one: string): string => one.replace(/&#?\w+;|[^a-z]/gi, "").toLowerCase();
  const likely = originals.filter((one) => lettersOf(one) === lettersOf(bodyOf(located)));
  if (!isMarkdown(path) || likely.length === 0) return false;
  const { haveSameTree } = await import("../formats/markdown/same-tree.js");
  // The whole file counts, since it decides what a reference or an indent in the body means.
  return likely.some((original) =>
    haveSameTree(text, splice(text, [{ ...located.block.body, text: original }])),
  );
}
