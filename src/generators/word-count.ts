import type { RenderContext } from "../core/block.js";
import { splice } from "../text/source.js";

/** The words of the block's file, counted as if `layOut` had already put the count in. */
export async function countWords(
  context: RenderContext,
  layOut: (count: string) => string,
  later: "kept" | "empty",
): Promise<number> {
  const { text, body } = await context.document(later);
  return splice(text, [{ ...body, text: layOut("0") }]).match(/\S+/g)?.length ?? 0;
}
