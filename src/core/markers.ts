import { hasUtf16Mark } from "../text/encoding.js";

/** How tags open, unless a project sets another comment syntax. */
export const DEFAULT_MARKERS: readonly string[] = ["<!--", "{/*"];

/** A test on bytes that spares most files from being decoded and parsed. */
export function mayHoldTags(bytes: Buffer, markers: readonly string[]): boolean {
  return hasUtf16Mark(bytes) || markers.some((marker) => bytes.includes(marker));
}
