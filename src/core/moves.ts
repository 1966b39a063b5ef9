// Rewrites tags to name what they named before some change.
import { posix } from "node:path";
import { firstUnwritable } from "../text/encoding.js";
import { isSameRange, linesOf, mapRange, withRange, type LineRange } from "../text/line-ranges.js";
import { lineBefore } from "../text/lines.js";
import { applyEdits } from "../text/source.js";
import type { Block } from "./block.js";
import { scanDocument, tagsOf, type Document, type LocatedBlock } from "./document.js";
import { respell, type NamedLines, type NamedPart, type Tags } from "./mentions.js";
import type { Rendering } from "./policy.js";

/** What has become of the things that tags named. Each answer is undefined where it is in doubt. */
export interface Moves {
  /** Where a file or a folder is now. */
  pathOf(former: string): Promise<string | undefined>;
  /** Whether a file or a folder existed before. If this is left out, paths are not followed. */
  existed?(former: string): Promise<boolean>;
  /** A file's present text, by its present path. */
  textOf(path: string): Promise<string | undefined>;
  /** The file that a part is now in, having left its own. */
  homeOf?(part: NamedPart): Promise<string | undefined>;
  /** The present name of the block's provider. */
  providerOf?(former: Rendering): Promise<string | undefined>;
}

/**
 * The tags with which `present` names the paths and parts that it named as `former`. Undefined if
 * they stay, or if any of those is in doubt.
 */
export async function followMoves(
  former: Rendering,
  present: Rendering,
  moves: Moves,
): Promise<Tags | undefined> {
  const tags = tagsOf(present);
  const { provider } = former.block;
  if (provider !== undefined && former.trace.providers.get(provider) && moves.providerOf) {
    const name = await moves.providerOf(former);
    if (name === undefined || name === provider) return undefined;
    return { open: tags.open.replace(provider, name), close: tags.close.replace(provider, name) };
  }

  let open: string | undefined = tags.open;
  const homes = new Map<string, string>();
  for (const part of former.trace.namedParts) {
    if (open === undefined) return undefined;
    const path = await moves.pathOf(part.path);
    const text = path === undefined ? undefined : await moves.textOf(path);
    const followed: string | undefined =
      path === undefined || text === undefined
        ? undefined
        : await part.follow({ path, text }, open);
    const home = followed === undefined ? await moves.homeOf?.(part) : undefined;
    if (home === undefined) open = followed;
    else homes.set(part.path, home);
  }
  for (const [written, named] of former.trace.namedPaths) {
    const now = present.trace.namedPaths.get(written);
    // A default, or a path that code has put together, is not in the tag.
    if (
      named.path === undefined ||
      !now ||
      !tags.open.replaceAll(/\\(?=["'`])/g, "").includes(written)
    )
      continue;
    // Text that named no file before may be an address or a plain comment.
    if (!(await moves.existed?.(named.path))) continue;
    const target = homes.get(named.path) ?? (await moves.pathOf(named.path));
    if (open === undefined || target === undefined) return undefined;
    if (target !== now.path) open = respell(open, written, spellPath(target, now.start, written));
  }
  if (open === undefined || open === tags.open) return undefined;
  // In a table, a pipe would end the cell.
  const mayBeInTable = lineBefore(present.document.source.text, present.block.open.start).includes(
    "|",
  );
  const gainsPipe = open.split("|").length > tags.open.split("|").length;
  return mayBeInTable && gainsPipe ? undefined : { ...tags, open };
}

/** A range whose lines now stand at other numbers. */
export interface Slip {
  readonly lines: NamedLines;
  /** The new range. Undefined if its first or last line was rewritten past recognition. */
  readonly to: LineRange | undefined;
}

/**
 * What has become of a range between two texts of its file. Undefined if its numbers hold. With
 * `isOwnEdit` the change was made through the block, so lines added at its ends are its own.
 */
export function slipBetween(
  lines: NamedLines,
  before: string,
  after: string,
  isOwnEdit = false,
): Slip | undefined {
  const to = mapRange(linesOf(before), linesOf(after), lines.range, isOwnEdit);
  return isSameRange(lines.range, to) ? undefined : { lines, to };
}

/** The tags that follow a slip. Undefined where that would be a guess. */
export function tagsAfter(located: LocatedBlock, { lines, to }: Slip): Tags | undefined {
  // A range from line 1 may mean "the top".
  if (!to || (lines.range.first === 1 && to.first > 1)) return undefined;
  const tags = tagsOf(located);
  const open = withRange(tags.open, to, lines.syntax);
  return open === tags.open ? undefined : { ...tags, open };
}

export function describeSlip({ lines: { path, range, syntax }, to }: Slip): string {
  return to
    ? `the lines that this block shows have moved in ${path}, from ${syntax.spell(range)} to ${syntax.spell(to)}`
    : `a change to ${path} rewrites an end of ${syntax.spell(range)}, so it is not clear which lines to show`;
}

/** The path from `start` to `target`, with the `./` or `/` that `written` has. */
function spellPath(target: string, start: string, written: string): string {
  const way = posix.relative(`/${start}`, `/${target}`) || ".";
  const lead = /^\.\.?(?:\/|$)/.test(way) ? "" : (/^\.?\//.exec(written)?.[0] ?? "");
  return (written.startsWith("/") ? "/" : lead) + way + (written.endsWith("/") ? "/" : "");
}

/** The document with other tags. Undefined if its blocks would then not be the same ones. */
export async function retag(
  document: Document,
  tags: ReadonlyMap<Block, Tags>,
): Promise<Document | undefined> {
  const edits = document.blocks.flatMap((block) => {
    const { open, close } = tags.get(block) ?? {};
    return open === undefined
      ? []
      : [
          { ...block.open, text: open },
          { ...block.close, text: close ?? "" },
        ];
  });
  const { source, project, blocks } = document;
  if (edits.some(({ text }) => firstUnwritable(text, source.encoding) !== undefined))
    return undefined;
  const result = await scanDocument(applyEdits(source, edits), project);
  return result.blocks.length === blocks.length ? result : undefined;
}
