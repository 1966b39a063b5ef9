import { countWords } from "../../../generators/word-count.js";
import { slice } from "../../../text/source.js";
import type { Call, Output } from "../call.js";
import { layOut } from "../layout.js";

export async function wordCount({ context, document, pair, ...call }: Call): Promise<Output> {
  const { source, pairs } = document;
  // The counts further down are not written yet, and their blocks will each hold one word.
  const wordsIn = (body: string): number => `(${body})`.split(/\s+/).length;
  const pending = pairs
    .filter(({ tag, open }) => tag.name === pair.tag.name && open.start > pair.open.start)
    .map((later) => wordsIn(layOut("0", source, later)) - wordsIn(slice(source.text, later.body)));
  const count = await countWords(context, call.layOut, "kept");
  return String(pending.reduce((sum, words) => sum + words, count));
}
