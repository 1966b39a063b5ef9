import type { RenderContext, Rendered } from "../../core/block.js";
import { Problem } from "../../core/diagnostic.js";
import type { Table } from "../../formats/data/values.js";
import { slice, sourceFromText, toLineFeeds } from "../../text/source.js";
import { orEarlierForm } from "../earlier-form.js";
import { lacksText } from "./bare-tags.js";
import type { Call, MagicDocument, Output } from "./call.js";
import { findComments, findCommentsAnywhere } from "./comment-styles.js";
import { contentOf, layOut, trimResult } from "./layout.js";
import type { Transform } from "./names.js";
import { withoutTags } from "./nested-tags.js";
import { parseOptions } from "./options.js";
import { isBare, type Pair } from "./pairs.js";
import type { Profile } from "./profiles.js";
import { fillsCopiesOnly } from "./settings.js";
import { BUILT_INS } from "./transforms/table.js";

export async function renderBlock(
  context: RenderContext,
  document: MagicDocument,
  pair: Pair,
  transform: Transform | undefined,
): Promise<Rendered | undefined> {
  const { source, settings } = document;
  const { profile } = pair.vocabulary;
  if (fillsCopiesOnly(settings, profile) && !context.mode.publishing) return undefined;
  if (!transform) {
    await reportUnknown(context, document, pair);
    return undefined;
  }

  const call = callOf(context, document, pair, transform);
  const output = await run(transform, call);
  if (output === undefined || (isBare(pair) && !lacksText(output, call))) return undefined;
  const rendered = toBody(output, call);
  const { roughProfile } = pair.vocabulary;
  if (roughProfile === profile) return rendered;
  return orEarlierForm(rendered, slice(source.text, pair.body), async () => {
    const vocabulary = { ...pair.vocabulary, profile: roughProfile };
    const roughCall = callOf(context, document, { ...pair, vocabulary }, transform);
    const roughOutput = typeof transform === "string" ? await run(transform, roughCall) : output;
    return roughOutput === undefined ? undefined : toBody(roughOutput, roughCall);
  });
}

function callOf(
  context: RenderContext,
  document: MagicDocument,
  pair: Pair,
  transform: Transform,
): Call {
  const { source } = document;
  const { profile } = pair.vocabulary;
  const isBuiltIn = typeof transform === "string";
  // A plugin gets its numbers as the tool would give them.
  const written = parseOptions(pair.tag, isBuiltIn);
  const options = isBuiltIn ? knownOptions(written, profile) : written;
  return {
    context,
    document,
    pair,
    profile,
    options,
    content: () => contentOf(context.body(), source, pair),
    layOut: (text) => layOut(trimResult(text, profile, Boolean(options.noTrim)), source, pair),
  };
}

function knownOptions(options: Table, { lacksOptions }: Profile): Table {
  return Object.fromEntries(Object.entries(options).filter(([key]) => !lacksOptions.includes(key)));
}

async function run(transform: Transform, call: Call): Promise<Output> {
  if (typeof transform === "string") return BUILT_INS[transform](call);
  return (await import("./plugins.js")).runPlugin(transform, call);
}

/** An option that the release in use passes over may be an error to a later one. */
function toBody(output: string, call: Call): Rendered {
  const { source, settings } = call.document;
  const text = output === "" ? call.content() : toLineFeeds(output);
  const everywhere = findCommentsAnywhere(text, settings.style);
  const outsideCode =
    everywhere.length > 0 ? findComments(sourceFromText(source.path, text), settings.style) : [];
  const body = call.layOut(withoutTags(text, outsideCode, call));
  // The tool takes tags out of code as well. We show code as it is, but ask for no rewrite.
  const bodyOfTool = (): string => call.layOut(withoutTags(text, everywhere, call));
  // Text that touches a tag may break the page, so we never write it, but it is not stale.
  const edges = (one: string): string => (call.profile.mayTouchTags ? one.trim() : one);
  return {
    body,
    accepts: (stored) => [body, bodyOfTool()].some((one) => edges(one) === edges(stored)),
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
