// Reads a table of contents that another tool wrote, for the options that it was written with.
import type { Span } from "../../text/source.js";
import type { TocEntry } from "./list.js";

/** From the start of its line to the end of its link. */
export interface OldEntry extends Span, Omit<TocEntry, "depth"> {
  readonly indent: string;
  /** With all but one of the spaces after it. */
  readonly bullet: string;
}

export interface ListStyle {
  /** Undefined where no entry is nested. */
  readonly indent: string | undefined;
  /** By depth, with gaps for the depths that have no entry. */
  readonly bullets: readonly (string | undefined)[];
}

const ITEM = /^([ \t]*)(\S{1,12})([ \t]{1,8})\[/gm;
/** Signs of any kind, but for those that start a heading, a quote, HTML or a table. */
const BULLET = /^(?:\d+[.)]|[^\p{L}\p{N}#<>|[]+)$/u;
const LINK_PART = /\]\(#([^\s)]{0,9999})\)|[[\]]|\n/g;

/** The items of a body that link to an anchor. `bullets` count besides the usual ones. */
export function findEntries(body: string, bullets: readonly string[] = []): OldEntry[] {
  const items = [...body.matchAll(ITEM)].filter(
    ([, , sign = ""]) => BULLET.test(sign) || bullets.includes(sign),
  );
  return items.flatMap(({ 0: head, 1: indent = "", 2: sign = "", 3: gap = "", index }, at) => {
    const labelStart = index + head.length;
    const link = readLink(body.slice(labelStart, items[at + 1]?.index));
    if (!link) return [];
    const { label, slug, length } = link;
    return {
      start: index,
      end: labelStart + length,
      indent,
      bullet: sign + gap.slice(1),
      label,
      slug,
    };
  });
}

/** A label may hold links, line ends and lone brackets, since the tools escape nothing. */
function readLink(text: string): { label: string; slug: string; length: number } | undefined {
  const [paragraph = ""] = text.split(/\n[ \t]*\n/, 1);
  let link;
  let open = 1;
  for (const { 0: part, 1: slug, index } of paragraph.matchAll(LINK_PART)) {
    if (part === "\n" && link) break;
    if (part !== "\n") open += part === "[" ? 1 : -1;
    if (slug === undefined) continue;
    link = { label: paragraph.slice(0, index), slug, length: index + part.length };
    if (open === 0 && !paragraph.includes("](#", link.length)) break;
  }
  return link;
}

export function haveSameLinks(
  a: readonly Omit<TocEntry, "depth">[],
  b: readonly Omit<TocEntry, "depth">[],
): boolean {
  return (
    a.length === b.length &&
    a.every(({ label, slug }, at) => b[at]?.label === label && b[at].slug === slug)
  );
}

/**
 * The shortest indent may be two steps, where a level is skipped. `meant`, the entries that the
 * list was written for, tells that from one wide step.
 */
export function styleOf(old: readonly OldEntry[], meant: readonly TocEntry[] = []): ListStyle {
  const nested = old.filter(({ indent }) => indent !== "");
  const shortest = nested.reduce<OldEntry | undefined>(
    (best, one) => (best && best.indent.length <= one.indent.length ? best : one),
    undefined,
  );
  const fits = (step: string): boolean =>
    meant.length === old.length &&
    old.every((one, at) => one.indent === step.repeat(meant[at]?.depth ?? 0));
  const whole = shortest?.indent;
  const parts = [2, 3, 4, 5].map((steps) => whole?.slice(0, whole.length / steps) ?? "");
  // One space nests nothing, so it shows that a heading has changed its level.
  const indent = parts.find((step) => step.replace(/^ $/, "") !== "" && fits(step)) ?? whole;

  const bullets: (string | undefined)[] = [];
  for (const one of old) {
    const depth = indent ? Math.round(one.indent.length / indent.length) : 0;
    if (depth < 6) bullets[depth] ??= one.bullet;
  }
  return { indent, bullets };
}

/** The `usual` cycle if it fits the bullets that were seen, and else the shortest that does. */
export function bulletCycle({ bullets }: ListStyle, usual: readonly string[]): readonly string[] {
  const seen = Array.from(bullets);
  const cycles = seen.map((_, last) =>
    Array.from(
      { length: last + 1 },
      (_unused, place) =>
        seen.find((bullet, depth) => bullet !== undefined && depth % (last + 1) === place) ?? "-",
    ),
  );
  const fits = (cycle: readonly string[]): boolean =>
    seen.every((bullet, depth) => bullet === undefined || bullet === cycle[depth % cycle.length]);
  return [usual, ...cycles].find(fits) ?? usual;
}

/** For a list that shows no indent. Under a bullet with extra spaces, a shorter one would not nest. */
export function indentUnder({ bullets: [bullet = ""] }: ListStyle, usual: number): string {
  return " ".repeat(bullet.endsWith(" ") ? Math.max(usual, bullet.length + 1) : usual);
}
