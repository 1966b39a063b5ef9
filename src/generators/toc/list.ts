export interface TocEntry {
  readonly label: string;
  readonly slug: string;
  /** Steps of indentation. */
  readonly depth: number;
}

/** Gives each heading the number of its listed ancestors, so that skipped levels close up. */
export function nestByAncestors<T extends { readonly level: number }>(
  headings: readonly T[],
): (T & { depth: number })[] {
  const ancestors: number[] = [];
  return headings.map((heading) => {
    while ((ancestors.at(-1) ?? 0) >= heading.level) ancestors.pop();
    return { ...heading, depth: ancestors.push(heading.level) - 1 };
  });
}

export interface ListLayout {
  /** Each step of indentation takes the next of them, in a cycle. */
  readonly bullets?: ArrayLike<string>;
  readonly indent?: string;
  /** Gives the block's body. A list that the tool itself wrote there stays as it is. */
  readonly stored?: () => string;
}

/** Where a skipped level or a wide indent would take an entry out of the list, the levels close up. */
export function tocList(entries: readonly TocEntry[], layout: ListLayout = {}): string {
  const { bullets = "-", indent = "  ", stored } = layout;
  const bulletAt = (depth: number): string => bullets[depth % bullets.length] ?? "-";
  const listOf = (all: readonly TocEntry[], step: string): string =>
    all
      .map(
        ({ label, slug, depth }) => `${step.repeat(depth)}${bulletAt(depth)} [${label}](#${slug})`,
      )
      .join("\n");
  const literal = listOf(entries, indent);
  if (isList(literal) || stored?.().includes(`\n${literal}\n`)) return literal;
  const closed = nestByAncestors(entries.map((entry) => ({ ...entry, level: entry.depth + 1 })));
  const list = listOf(closed, indent);
  return isList(list) ? list : listOf(closed, " ".repeat(bulletAt(0).length + 1));
}

/** Whether no item stands four columns past the text of the one above, where it would be code or text. */
function isList(text: string): boolean {
  const columnOf = (start: string): number => start.replace(/ {0,3}\t| {4}/g, "    ").length;
  const open: number[] = [];
  for (const [start, indent = ""] of text.matchAll(/^([ \t]*)(?:[-+*]|\d+[.)]) +/gm)) {
    while ((open.at(-1) ?? 0) > columnOf(indent)) open.pop();
    if (columnOf(indent) - (open.at(-1) ?? 0) >= 4) return false;
    open.push(columnOf(start));
  }
  return true;
}
