// A name in a tag may have two readings: its present one, and the one that version 0.1 gave it.
import type { RenderContext } from "../core/block.js";

export type Reading = "present" | "former";

/**
 * The former reading wins while the body is more like its text, so that a tag keeps its target.
 * In a commit, the body is compared with the file as it was.
 */
export async function chooseReading(
  context: RenderContext,
  path: string,
  text: string,
  textOf: (file: string, reading: Reading) => string | undefined,
): Promise<Reading> {
  const [present, former] = [textOf(text, "present"), textOf(text, "former")];
  if (former === undefined || former === present) return "present";
  if (present === undefined) return "former";

  const earlier = (await context.hints.previous(path)) ?? text;
  const body = wordsOf(context.body());
  const likeness = (reading: Reading): number => {
    const words = wordsOf(textOf(earlier, reading) ?? "");
    const shared = [...words].filter((word) => body.has(word)).length;
    return shared / (words.size + body.size || 1);
  };
  return likeness("former") > likeness("present") ? "former" : "present";
}

function wordsOf(text: string): Set<string> {
  return new Set(text.match(/[\p{L}\p{N}]+/gu));
}
