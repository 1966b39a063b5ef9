/** Every line that may give an anchor, and a few more. */
const ANCHOR_LINE =
  /^(?:[ \t>*+\d.-]*#{1,6}[ \t].*|.*(?:\s(?:id|name)\s*=|\{:?\s*#|<h[1-6]).*|.+(?=\r?\n[ \t>]*(?:=+|-+)[ \t]*$))/gim;

/** A test that parses nothing, for the commits that must be quick. It errs towards yes. */
export function losesAnchor(before: string, after: string): boolean {
  const counts = new Map<string, number>();
  for (const line of after.match(ANCHOR_LINE) ?? []) counts.set(line, (counts.get(line) ?? 0) + 1);
  return (before.match(ANCHOR_LINE) ?? []).some((line) => {
    const count = counts.get(line) ?? 0;
    counts.set(line, count - 1);
    return count === 0;
  });
}
