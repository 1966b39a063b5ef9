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

/** Each step of indentation takes the next of the `bullets`, in a cycle. */
export function tocList(
  entries: readonly TocEntry[],
  bullets: ArrayLike<string> = "-",
  indent = "  ",
): string {
  return entries
    .map(({ label, slug, depth }) => {
      const bullet = bullets[depth % bullets.length] ?? "-";
      return `${indent.repeat(depth)}${bullet} [${label}](#${slug})`;
    })
    .join("\n");
}
