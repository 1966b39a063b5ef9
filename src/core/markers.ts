import { hasUtf16Mark } from "../text/encoding.js";
import { isMarkdown } from "../text/paths.js";

/** How tags open, unless a project sets another comment syntax. */
export const DEFAULT_MARKERS: readonly string[] = ["<!--", "{/*"];

/** The marker of a tag in a fence's first line. Fences are too common for each to count. */
export const FENCE_MARKER = "```";
const ONE_WORD_COMMENT_IN_FENCE =
  /```\w+[ \t]*\r*[\r\n][ \t]*(?:\/\/|#|--|'|%%) ?[^ \t\r\n]+[ \t]*$/m;

/** Those that count in a file of this kind. */
export function markersFor(path: string, markers: readonly string[]): readonly string[] {
  return isMarkdown(path) ? markers : markers.filter((marker) => marker !== FENCE_MARKER);
}

/** A test on bytes that spares most files from being decoded and parsed. */
export function mayHoldTags(bytes: Buffer, markers: readonly string[]): boolean {
  const holds = (marker: string): boolean =>
    bytes.includes(marker) &&
    (marker !== FENCE_MARKER || ONE_WORD_COMMENT_IN_FENCE.test(bytes.toString("latin1")));
  return hasUtf16Mark(bytes) || markers.some(holds);
}
