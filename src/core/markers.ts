import { hasUtf16Mark } from "../text/encoding.js";
import { isMarkdown } from "../text/paths.js";

/**
 * Text that every file with some kind of tag holds. Where that text is too common, a `pattern` must
 * match too, and only Markdown is searched. Both are strings, since the cache keeps them.
 */
export type Marker = string | { readonly text: string; readonly pattern: string };

/** How tags open, unless a project sets another comment syntax. */
export const DEFAULT_MARKERS: readonly string[] = ["<!--", "{/*"];

/** What to search a file of this kind for. */
export function markersFor(path: string, markers: readonly Marker[]): string[] {
  return markers.flatMap((one) =>
    typeof one === "string" ? one : isMarkdown(path) ? one.text : [],
  );
}

/** A test on bytes that spares most files from being decoded and parsed. */
export function mayHoldTags(path: string, bytes: Buffer, markers: readonly Marker[]): boolean {
  const holds = (marker: Marker): boolean =>
    typeof marker === "string"
      ? bytes.includes(marker)
      : isMarkdown(path) &&
        bytes.includes(marker.text) &&
        new RegExp(marker.pattern, "m").test(bytes.toString("latin1"));
  return hasUtf16Mark(bytes) || markers.some(holds);
}
