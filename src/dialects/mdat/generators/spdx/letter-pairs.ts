// Reduces a licence to what is compared: how often each pair of neighbouring characters occurs.

/** What differs between copies of one licence. mdat drops the same, so the scores are equal. */
const INCIDENTAL: readonly RegExp[] = [
  /^#+\s+/gm, // the mark of a heading
  /^copyright.*/gim,
  /^\|.*\|$/gm, // a row of a table
  /https?:\/\/\S+/g,
  /(?<!\S)(?=\S[^\s@]*@\S)\S+/g, // a mail address
];
/** A line that only underlines or separates. */
const RULER = /^(?:[-|:]|[^\S\n\r])+$/gm;

export function wordingOf(text: string): string {
  return INCIDENTAL.reduce((rest, part) => rest.replace(part, ""), text.replace(RULER, ""))
    .split(/[\s()[\]]+/)
    .filter(Boolean)
    .join(" ")
    .toLowerCase();
}

export function countPairs(wording: string): Map<string, number> {
  const counts = new Map<string, number>();
  for (let end = 2; end <= wording.length; end++) {
    const pair = wording.slice(end - 2, end);
    counts.set(pair, (counts.get(pair) ?? 0) + 1);
  }
  return counts;
}
