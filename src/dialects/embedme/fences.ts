// The fences that name a source: in a comment before them, or in their first line.
import type { Tagged } from "../../core/block.js";
import { findMarkdownComments, type MarkdownComment } from "../../formats/markdown/comments.js";
import { findLeaves, type Container, type Leaf } from "../../formats/markdown/leaves.js";
import { lineBefore } from "../../text/lines.js";
import { slice, type Span } from "../../text/source.js";

/** `open` ends with the fence's opening line, or with its first line if that names the source. */
export interface Embed extends Omit<Tagged, "name"> {
  /** Where `PATH` or `PATH#L3-L9` is spelt. */
  readonly reference: Span;
  /** Undefined in the first-line form. */
  readonly comment: Span | undefined;
  readonly indent: string;
}

const STYLES: readonly (readonly [RegExp, string])[] = [
  [
    /^\s*\/\/ ?(\S+)\s*$/d,
    "txt c cpp cs go ino java js json5 jsx kotlin objectivec php proto re rust scala scss swift ts tsx",
  ],
  [/^\s*# ?(\S+)\s*$/d, "bash cmake cr py rb sh yaml"],
  [/^\s*<!--\s*(\S+?)\s*-->\s*$/d, "html md xml"],
  [/^\s*-- ?(\S+)\s*$/d, "hs sql"],
  [/^\s*' ?(\S+)\s*$/d, "puml"],
  [/^\s*%% ?(\S+)\s*$/d, "mermaid"],
];
const FIRST_LINES = new Map(
  STYLES.flatMap(([pattern, names]) => names.split(" ").map((name) => [name, pattern] as const)),
);
const NAMES_SOURCE = /^\s*embedme +(\S+)\s*$/d;
const FOR_LINTERS = /^\s*(?:[\w-]+[-:](?:ignore|disable|skip|off)\b|(?:lint|vale|alex) )/i;
const IGNORES_NEXT = /^\s*embedme[ -]ignore-next\s*$/;

export function findEmbeds(
  text: string,
  { mdx, firstLines }: { mdx: boolean; firstLines: boolean },
): Embed[] {
  const comments = text.includes("embedme") ? findMarkdownComments(text, { mdx }) : [];
  if (!text.includes("```") || (!firstLines && comments.length === 0)) return [];
  const embeds = [];
  let next = 0;
  for (const leaf of findLeaves(text, { mdx })) {
    if (leaf.kind !== "fence" || text[leaf.start] !== "`") continue;
    const first = next;
    while ((comments[next]?.start ?? Infinity) < leaf.start) next++;
    const before = comments.slice(first, next).filter((one) => one.leaf.kind !== "front-matter");
    const fence = readFence(text, leaf);
    if (!fence || before.some(({ inner }) => IGNORES_NEXT.test(inner))) continue;
    const embed =
      afterComment(fence, before) ?? (firstLines ? byFirstLine(text, fence) : undefined);
    if (embed) embeds.push(embed);
  }
  return embeds;
}

type Fence = Omit<Embed, "reference" | "comment">;

function isQuoted(container: Container | undefined): boolean {
  return !!container && (container.kind === "quote" || isQuoted(container.parent));
}

/** Undefined for one that is quoted, or that nothing closes. */
function readFence(text: string, leaf: Leaf): Fence | undefined {
  const whole = slice(text, leaf);
  const [firstEnd, lastStart] = [whole.indexOf("\n"), whole.lastIndexOf("\n") + 1];
  const ticks = /^`+/.exec(whole)?.[0] ?? "";
  const last = whole.slice(lastStart).trim();
  if (firstEnd < 0 || !/^`+$/.test(last) || last.length < ticks.length || isQuoted(leaf.container))
    return undefined;
  return {
    open: { start: leaf.start, end: leaf.start + firstEnd },
    body: { start: leaf.start + firstEnd, end: leaf.start + lastStart },
    close: { start: leaf.start + lastStart, end: leaf.end },
    indent: lineBefore(text, leaf.start).replace(/\S/g, " "),
  };
}

function capturedIn(text: string, offset: number, pattern: RegExp | undefined): Span | undefined {
  const [start, end] = pattern?.exec(text)?.indices?.[1] ?? [];
  return start === undefined || end === undefined
    ? undefined
    : { start: offset + start, end: offset + end };
}

function afterComment(fence: Fence, before: readonly MarkdownComment[]): Embed | undefined {
  for (const comment of before) {
    const reference = capturedIn(comment.inner, comment.innerStart, NAMES_SOURCE);
    if (!reference) continue;
    // Blocks cannot overlap, and a comment in between may be another dialect's tag.
    const between = before.slice(before.indexOf(comment) + 1);
    const start = between.every(({ inner }) => FOR_LINTERS.test(inner))
      ? comment.start
      : fence.open.start;
    return {
      ...fence,
      open: { ...fence.open, start },
      reference,
      comment: { start: comment.start, end: comment.end },
    };
  }
  return undefined;
}

function byFirstLine(text: string, fence: Fence): Embed | undefined {
  const { open, body } = fence;
  const line = { start: body.start + 1, end: text.indexOf("\n", body.start + 1) };
  if (line.start === body.end) return undefined;
  const pattern = FIRST_LINES.get(slice(text, open).slice("```".length));
  const reference = capturedIn(slice(text, line), line.start, pattern);
  // A row of signs is a rule or an ellipsis.
  if (!reference || !/[\p{L}\p{N}]/u.test(slice(text, reference))) return undefined;
  return {
    ...fence,
    open: { ...open, end: line.end },
    body: { ...body, start: line.end },
    reference,
    comment: undefined,
  };
}
