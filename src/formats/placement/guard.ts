// Whatever its dialect, a block in a source file must leave the code round it as it is.
import type { Block, RenderContext, Rendered } from "../../core/block.js";
import { Problem, type Finding } from "../../core/diagnostic.js";
import { lineBefore } from "../../text/lines.js";
import { extensionOf } from "../../text/paths.js";
import { slice, type Source } from "../../text/source.js";
import { escapeClosers } from "./escapes.js";
import { hasMargin } from "./margins.js";
import { sourcePlacements, type Placement } from "./placement.js";
import { quoteRound } from "./quoted-tags.js";

const IN_STRING: Finding = {
  code: "tag-in-string",
  message: "this tag stands in a string, which its text would break, so the block is left alone",
  remedy: "If the tag is only data, list the file under `exclude.patterns`.",
};

/** The same blocks, with renders that cannot end their comment or string. */
export function guardSource(source: Source, blocks: readonly Block[]): Block[] {
  const placementOf = sourcePlacements(source, blocks);
  return blocks.map((block) => ({
    ...block,
    async render(context) {
      const output = await block.render(context);
      if (output === undefined) return undefined;
      const rendered = typeof output === "string" ? { body: output } : output;
      return guard(context, { source, block, placement: placementOf(block) }, rendered);
    },
  }));
}

/** Pages whose comments, and whose text, are not Markdown's. */
const OTHER_MARKUP = /\.(?:re?st|adoc|asciidoc|org|pod|rdoc|textile|(?:media)?wiki)$/i;

function guard(
  context: RenderContext,
  { source: { text }, block, placement }: { source: Source; block: Block; placement: Placement },
  { body, accepts }: Rendered,
): Rendered | undefined {
  const stored = slice(text, block.body);
  const isInSync = body === stored || accepts?.(stored) === true;

  const isInComment = placement.kind.endsWith("comment");
  if (!isInSync && OTHER_MARKUP.test(context.path)) {
    context.warn({
      code: "unwritable-format",
      message: `blocks cannot be written in a .${extensionOf(context.path)} page, so this one keeps its text`,
      remedy: "Use that format's own way to include text, and remove the tags.",
    });
    return undefined;
  }
  const quote =
    (isInComment ? undefined : quoteRound(text, block.open)) ??
    (stored.includes("\n") ? quoteRound(text, block.close) : undefined);
  if (quote && !isInSync && new RegExp(String.raw`\n|(?<!\\)${quote}`).test(body + stored)) {
    context.warn(IN_STRING);
    return undefined;
  }
  if (!("closer" in placement)) return { body, accepts };

  if (!isInSync && placement.kind === "line-comment" && body.includes("\n")) {
    if (!hasMargin(lineBefore(body, body.length), placement)) {
      const finding = leavesComment(block, placement);
      // mdt may check the same file, and then wants these very bytes.
      if (block.dialect === "mdt") context.warn(finding, "objection");
      else throw new Problem(finding);
    }
  }
  const isSound = (other: string): boolean => {
    try {
      return escapeClosers(other, placement) === other;
    } catch {
      return false;
    }
  };
  if (isInSync && isSound(stored)) return { body, accepts };
  return { body: escapeClosers(body, placement) };
}

export function leavesComment(
  { dialect, name }: Pick<Block, "dialect" | "name">,
  { margin }: Placement,
): Finding {
  return {
    code: "leaves-comment",
    message: "the new text falls outside the comment, which breaks the code",
    remedy:
      dialect === "mdt"
        ? `Write {=${name}|trim|linePrefix:"${margin}":true}, give the closing tag a line of comment, and set \`padding\` to 0 before and 0 after.`
        : "Put the tags in a block comment, or use native tags, whose text stays in any comment.",
  };
}
