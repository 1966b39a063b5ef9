// How rendered text sits between its tags, and which other bodies pass as the same.
import { stripVTControlCharacters } from "node:util";
import type { ResolvedConfig } from "../../config/load.js";
import type { Rendered } from "../../core/block.js";
import type { Finding } from "../../core/diagnostic.js";
import { isMdx } from "../../formats/markdown/comments.js";
import { asMdx } from "../../formats/markdown/mdx.js";
import { asCell } from "../../formats/markdown/tables.js";
import { readsEscapes } from "../../formats/placement/escapes.js";
import { hasMargin, leavesContainer, withMargin } from "../../formats/placement/margins.js";
import type { Placement } from "../../formats/placement/placement.js";
import { isBlank } from "../../text/lines.js";
import { slice, type Source } from "../../text/source.js";
import { pad, withFencesApart } from "./padding.js";
import type { Pair } from "./pairs.js";
import type { Profile } from "./profiles.js";
import { callsOf } from "./transformers.js";

export interface NativeBlock {
  readonly source: Source;
  readonly pair: Pair;
  readonly placement: Placement;
  readonly profile: Profile;
}

export interface LaidOut extends Required<Rendered> {
  readonly warning?: Finding;
}

const BREAKS_PAGE: Finding = {
  code: "leaves-container",
  message: "this block's text falls out of its list item, quote or table cell",
  remedy:
    "Under an mdt.toml, give the tag a `linePrefix` or a `replace` that keeps it in. Elsewhere, empty the block and run `docs-staged update`.",
};

const isInMarkdown = (placement: Placement): boolean =>
  placement.kind !== "code" && !("closer" in placement);

/** `alsoInSync` are other forms of the content that need no rewrite. */
export function layOut(
  content: string,
  alsoInSync: readonly string[],
  config: ResolvedConfig,
  block: NativeBlock,
): LaidOut {
  const { source, pair, placement } = block;
  // mdt may check the same file, but does not know MDX's comments.
  const hasMdxTags = source.text[pair.open.start] === "{";
  const keepsMdtLayout = config.mdtFile !== undefined && !hasMdxTags;
  const lay = (text: string): string => (keepsMdtLayout ? padded : fitted)(text, config, block);
  const body = lay(content);

  const normalise = config.check?.comparison === "lenient" ? leniently : (text: string) => text;
  const accepts = (stored: string): boolean => {
    if (stored === body) return true;
    if (breaksSyntax(stored, block, hasMdxTags) && !keepsMdtLayout) return false;
    // Up to mdt 0.9.0, no `padding` table meant no padding at all.
    const forms = [content, ...alsoInSync].flatMap((text) => [
      lay(text),
      padded(text, config, block),
      ...(config.padding ? [] : [text]),
    ]);
    const plain = stripVTControlCharacters(stored).replace(/\r\n?/g, "\n");
    return [stored, plain].some((one) => forms.map(normalise).includes(normalise(one)));
  };

  const mayBreakPage = isInMarkdown(placement) && (keepsMdtLayout || placement.kind === "cell");
  const stored = slice(source.text, pair.body);
  const breaksPage = mayBreakPage && leavesContainer(accepts(stored) ? stored : body, placement);
  return { body, accepts, warning: breaksPage ? BREAKS_PAGE : undefined };
}

/** Whether the first text of a block in line comments would be code, though nothing asks for that. */
export function becomesCode(
  body: string,
  config: ResolvedConfig,
  block: Omit<NativeBlock, "profile">,
): boolean {
  const { source, pair, placement } = block;
  const isBare = (line: string): boolean => !isBlank(line) && !hasMargin(line, placement);
  const isLeftToUs =
    !config.padding && callsOf(pair.tag.transformers, "linePrefix", "indent").length === 0;
  if (placement.kind !== "line-comment" || config.mdtFile === undefined || !isLeftToUs)
    return false;
  const hasBareLine = (text: string): boolean => text.split("\n").slice(1, -1).some(isBare);
  return hasBareLine(body) && !hasBareLine(slice(source.text, pair.body));
}

/** As mdt lays it out, wherever it stands. */
function padded(
  content: string,
  { padding }: ResolvedConfig,
  block: NativeBlock,
  prefix?: string,
): string {
  const body = block.pair.tag.kind === "inline" ? content : pad(content, padding, block, prefix);
  return isInMarkdown(block.placement) ? withFencesApart(body) : body;
}

function fitted(content: string, config: ResolvedConfig, block: NativeBlock): string {
  const { source, pair, placement } = block;
  const { kind, margin } = placement;
  let text = isMdx(source) ? asMdx(content) : content;
  if (readsEscapes(placement) && callsOf(pair.tag.transformers, "replace").length === 0) {
    text = text.replaceAll("\\", "\\\\");
  }

  if (kind === "cell") return withTagShown(asCell(text, isMdx(source) ? "<br />" : "<br>"));
  if (kind === "heading" && !text.trim().includes("\n")) {
    return withTagShown(text.includes("\n") ? text.trim() : text);
  }
  if (margin === "") {
    const body = padded(text, config, block);
    return isInMarkdown(placement) ? withTagShown(body) : body;
  }
  if (!bringsMargin(text, block)) {
    const body = withMargin(withFencesApart(padded(text, config, block, "")), margin);
    return isInMarkdown(placement) ? withTagShown(body) : body;
  }
  const body = padded(text, config, block, margin);
  // An empty line would end a quote.
  const whole = margin.includes(">") ? body.replace(/\n(?=\n)/g, `\n${margin.trimEnd()}`) : body;
  return whole.endsWith("\n") ? whole + margin : whole;
}

/** A backslash at the end would escape the closing tag. */
function withTagShown(body: string): string {
  return body.endsWith("\\") ? body.replace(/(?<!\\)(?:\\\\)*\\$/, "$&\\") : body;
}

/** Whether the lines of the text start as their author wants them to. */
function bringsMargin(text: string, block: NativeBlock): boolean {
  const { pair, placement } = block;
  const { transformers } = pair.tag;
  const prefixes = callsOf(transformers, "linePrefix", "indent");
  const canFallOut = placement.kind === "line-comment" || isInMarkdown(placement);
  if (prefixes.some(([prefix = ""]) => prefix === "" || !canFallOut)) return true;
  if (holdsCode(block)) return true;

  // A line that starts with `#`, `*` or `>` by itself is a heading, a list or a quote.
  const mayBringIt =
    prefixes.length + callsOf(transformers, "prefix", "wrap", "replace").length > 0 ||
    (placement.kind === "line-comment" && placement.opener === "//");
  const lines = text.split("\n").filter((line) => !isBlank(line));
  return mayBringIt && lines.length > 0 && lines.every((line) => hasMargin(line, placement));
}

/** Whether the tags stand in two plain comments, with lines of the program between them. */
function holdsCode({ source, pair, placement }: NativeBlock): boolean {
  if (placement.kind !== "line-comment" || placement.isDoc) return false;
  const lines = slice(source.text, pair.body).split("\n").slice(1);
  const isCode = (line = ""): boolean => !hasMargin(line, placement);
  return !isCode(lines.at(-1)) && lines.some((line) => !isBlank(line) && isCode(line));
}

function breaksSyntax(stored: string, block: NativeBlock, hasMdxTags: boolean): boolean {
  const { pair, placement } = block;
  if (hasMdxTags) return asMdx(stored) !== stored;
  if (placement.kind !== "line-comment") return false;
  const lines = `${stored}<`.split("\n").slice(1);
  const isBare = (line: string): boolean => !isBlank(line) && !hasMargin(line, placement);
  const setsPrefix = callsOf(pair.tag.transformers, "linePrefix", "indent").length > 0;
  return (setsPrefix || holdsCode(block) ? lines.slice(-1) : lines).some(isBare);
}

function leniently(text: string): string {
  const lines = text.split("\n").map((line) => line.trimEnd());
  return lines
    .join("\n")
    .replace(/^\n+/, "")
    .replace(/\n{3,}/g, "\n\n");
}
