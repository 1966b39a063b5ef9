import { distance } from "fastest-levenshtein";

/** "Did you mean …? ", to start a remedy with; empty if no candidate is close. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  let best: string | undefined;
  let limit = Math.max(1, Math.floor(word.length / 3)) + 1;
  const lettersOf = (text: string): string => Array.from(text.toLowerCase()).sort().join("");
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= limit) continue;
    const steps = distance(word.toLowerCase(), candidate.toLowerCase());
    // Two letters that changed places are one slip.
    const edits = steps === 2 && lettersOf(word) === lettersOf(candidate) ? 1 : steps;
    if (edits < limit) [best, limit] = [candidate, edits];
  }
  return best === undefined ? "" : `Did you mean "${best}"? `;
}

/** From 0 for nothing in common to 1 for the same text. */
export function likeness(a: string, b: string): number {
  return 1 - distance(a, b) / Math.max(a.length, b.length, 1);
}
