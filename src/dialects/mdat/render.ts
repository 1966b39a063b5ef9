import type { RenderContext, Rendered } from "../../core/block.js";
import { didYouMean } from "../../text/nearest.js";
import { parseArgument } from "./arguments.js";
import { isEither, type Fragment } from "./call.js";
import { expand } from "./expand.js";
import { contentIn, layOut, type Layout } from "./layout.js";
import { serialise } from "./serialise.js";
import type { Setup } from "./setup.js";
import type { Tag } from "./tags.js";

export async function renderBlock(
  context: RenderContext,
  setup: Setup,
  { keyword, rest }: Tag,
  layout: Layout,
): Promise<Rendered | undefined> {
  const rule = setup.rules.get(keyword);
  if (!rule) {
    context.warn({
      code: "unknown-rule",
      message: `there is no rule "${keyword}", so the block keeps its text`,
      remedy: `${didYouMean(keyword, setup.rules.keys())}Define it in mdat's config, or list its file under dialects.mdat.ruleFiles.`,
    });
    return undefined;
  }
  const output = await expand(rule.content, {
    context,
    setup,
    argument: await parseArgument(rest, setup.profile),
    inCompound: false,
    stored: () => contentIn(context.body(), layout),
  });
  if (!output) return undefined;
  const style = await setup.style();
  const body = layOut(serialise(output, style), layout);
  const other = output.some(isEither) ? serialise(otherForm(output), style) : "";
  const forms = other === "" ? [body] : [body, layOut(other, layout)];
  return {
    body,
    accepts: (stored) =>
      forms.some((form) => stored === form || differsInUnderscores(stored, form)),
  };
}

function otherForm(output: readonly Fragment[]): Fragment[] {
  return output.map((fragment) => (isEither(fragment) ? fragment.other : fragment));
}

/**
 * Whether `a\_b` or `a_b` is written depends on the installed printer and not on mdat, so both
 * are in sync. The backslashes also widen the columns of a table.
 */
function differsInUnderscores(stored: string, body: string): boolean {
  const unescaped = stored.replace(/(?<=[\p{L}\p{N}])(?:\\_)+(?=[\p{L}\p{N}])/gu, (run) =>
    run.replaceAll("\\", ""),
  );
  const unpadded = (text: string): string =>
    text.replace(/^[ >]*\|.*$/gm, (row) => row.replace(/([ -])\1+/g, "$1"));
  return unescaped !== stored && unpadded(unescaped) === unpadded(body);
}
