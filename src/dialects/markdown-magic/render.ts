import type { RenderContext, Rendered } from "../../core/block.js";
import { Problem } from "../../core/diagnostic.js";
import { sourceFromText, toLineFeeds } from "../../text/source.js";
import type { Call, MagicDocument, Output } from "./call.js";
import { findComments, findCommentsAnywhere } from "./comment-styles.js";
import { contentOf, layOut, trimResult } from "./layout.js";
import type { Transform } from "./names.js";
import { withoutTags } from "./nested-tags.js";
import { parseOptions } from "./options.js";
import type { Pair } from "./pairs.js";
import { fillsCopiesOnly } from "./settings.js";
import { BUILT_INS } from "./transforms/table.js";

export async function renderBlock(
  context: RenderContext,
  document: MagicDocument,
  pair: Pair,
  transform: Transform | undefined,
): Promise<string | Rendered | undefined> {
  const { source, settings } = document;
  const { profile } = pair.vocabulary;
  if (fillsCopiesOnly(settings, profile) && !context.publishing) return undefined;
  if (!transform) {
    await reportUnknown(context, document, pair);
    return undefined;
  }

  // A plugin gets its numbers as the tool would give them.
  const options = parseOptions(pair.tag, typeof transform === "string");
  const call: Call = {
    context,
    document,
    pair,
    profile,
    options,
    content: () => contentOf(context.body(), source, pair),
    layOut: (text) => layOut(trimResult(text, profile, Boolean(options.noTrim)), source, pair),
  };
  const output = await run(transform, call);
  if (output === undefined) return undefined;
  return toBody(output === "" ? call.content() : toLineFeeds(output), call);
}

async function run(transform: Transform, call: Call): Promise<Output> {
  if (typeof transform === "string") return BUILT_INS[transform](call);
  return (await import("./plugins.js")).runPlugin(transform, call);
}

function toBody(text: string, call: Call): string | Rendered {
  const { source, settings } = call.document;
  const everywhere = findCommentsAnywhere(text, settings.style);
  if (everywhere.length === 0) return call.layOut(text);
  const outsideCode = findComments(sourceFromText(source.path, text), settings.style);
  return {
    body: call.layOut(withoutTags(text, outsideCode, call)),
    // The tool takes tags out of code as well. We show code as it is, but ask for no rewrite.
    accepts: (stored) => stored === call.layOut(withoutTags(text, everywhere, call)),
  };
}

async function reportUnknown(
  context: RenderContext,
  { settings }: MagicDocument,
  { tag, vocabulary }: Pair,
): Promise<void> {
  const { didYouMean } = await import("../../text/nearest.js");
  const known = [...settings.transforms.keys(), ...vocabulary.profile.builtIns];
  const finding = {
    code: "unknown-transform",
    message: `there is no transform "${tag.name}"`,
    remedy: `${didYouMean(tag.name, known)}Add it to \`transforms\`, in markdown-magic's config or under \`dialects["markdown-magic"]\` in ours.`,
  };
  if (settings.values.failOnMissingTransforms) throw new Problem(finding);
  context.warn({ ...finding, message: `${finding.message}, so the block keeps its text` });
}
