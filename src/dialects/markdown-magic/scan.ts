import type { Block, Scan } from "../../core/block.js";
import type { Source } from "../../text/source.js";
import { closingTag } from "./bare-tags.js";
import type { MagicDocument } from "./call.js";
import { findComments } from "./comment-styles.js";
import { findTransform, orderOf } from "./names.js";
import { findTags, isBare, pairTags } from "./pairs.js";
import { renderBlock } from "./render.js";
import type { Settings } from "./settings.js";
import { reportStrays } from "./strays.js";
import { vocabulariesFor } from "./vocabularies.js";

export function scanWith(settings: Settings, source: Source): Scan {
  const comments = findComments(source, settings.style);
  const vocabularies = vocabulariesFor(settings, source.path, comments);
  const { pairs, strays } = pairTags(source.text, findTags(comments, vocabularies));
  const document: MagicDocument = { source, settings, vocabularies, pairs };
  const unconfigured = settings.file === undefined && settings.host.settings === undefined;

  const blocks = pairs.map((pair): Block => {
    const { tag, vocabulary, open, body, close } = pair;
    const transform = findTransform(tag.name, vocabulary.profile, settings);
    return {
      dialect: "markdown-magic",
      name: tag.name,
      open,
      body,
      close,
      missingClose: isBare(pair) ? closingTag(tag, settings.style) : undefined,
      order: orderOf(tag.name, transform, vocabulary.profile),
      unconfigured,
      render: (context) => renderBlock(context, document, pair, transform),
    };
  });
  return { blocks, ...reportStrays(strays, source, settings) };
}
