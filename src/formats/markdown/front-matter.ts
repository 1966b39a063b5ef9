export interface FrontMatter {
  /** The YAML between the two lines of dashes. It starts on line 2. */
  readonly yaml: string;
  /** The offset of the line end that follows the closing dashes. */
  readonly end: number;
}

export function findFrontMatter(text: string): FrontMatter | undefined {
  // A blank line after the dashes makes them a thematic break.
  const opening = /^---[ \t]*\n(?![ \t]*\n)/.exec(text);
  if (!opening) return undefined;
  const closer = /^---[ \t]*$/gm;
  closer.lastIndex = opening[0].length;
  const closing = closer.exec(text);
  if (!closing) return undefined;
  return { yaml: text.slice(opening[0].length, closing.index), end: closer.lastIndex };
}

export function withoutFrontMatter(text: string): string {
  return text.slice(findFrontMatter(text)?.end ?? 0);
}
