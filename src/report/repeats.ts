import type { Change } from "../core/plan.js";
import { changedLines } from "../text/hunks.js";
import { escapeLine } from "../text/quoting.js";
import { counted, listed } from "../text/wording.js";

// One edit of a provider makes the same change in many files.

const FIRST_NAMES = 3;

/** The first file with each change, and a line that names the others. */
export function withoutRepeats(changes: readonly Change[]): { change: Change; note: string }[] {
  const groups = new Map<string, [Change, ...Change[]]>();
  for (const change of changes) {
    const key = gistOf(change);
    const group = groups.get(key);
    if (group) group.push(change);
    else groups.set(key, [change]);
  }
  return Array.from(groups.values(), ([change, ...others]) => {
    const names = listed(
      others.map(({ before }) => escapeLine(before.source.path)),
      FIRST_NAMES,
    );
    const note = `The same change is made in ${counted(others.length + 1, "file")}: also in ${names}. --verbose shows each.\n`;
    return { change, note: others.length > 0 ? note : "" };
  });
}

/** The lines that come and go, less the comment or quote that each file puts them in. */
function gistOf({ before, after }: Change): string {
  const lines = changedLines(before.source.text, after.source.text);
  return [
    ...new Set(lines.map((line) => line.replace(/(?<=^.)\s*(?:(?:\/\/[/!]?|[*>])\s*)*/, ""))),
  ].join("\n");
}
