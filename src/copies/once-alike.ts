// Near copies are mostly adapted on purpose. One has drifted only if history shows that it was closer.
import { versionsOf } from "../repository/git/changes.js";
import type { Git } from "../session/git.js";
import { remember } from "../text/memo.js";
import { sourceFromBytes } from "../text/source.js";
import { weightOf, type Drift } from "./copy.js";

const MOST_VERSIONS = 200;
/** A lighter line may stand anywhere by chance. */
const LEAST_WEIGHT_OF_LINE = 10;

export interface NearCopy extends Drift {
  /** The text of the copy, and that of the other. */
  readonly texts: readonly [string, string];
}

interface Question {
  readonly drift: Drift;
  /** The lines that the file has now, and those of its near copy. */
  readonly own: readonly string[];
  readonly theirs: readonly string[];
}

/** Those that were closer once, and those of which history knows nothing, as in a shallow clone. */
export async function onceAlike(near: readonly NearCopy[], git: Git | undefined): Promise<Drift[]> {
  if (!git || near.length === 0) return [...near];
  const questions = new Map<string, Question[]>();
  for (const drift of near) {
    const [copy = [], other = []] = drift.texts.map(tellingLines);
    remember(questions, drift.copy.source.path, () => []).push({ drift, own: copy, theirs: other });
    remember(questions, drift.other.path, () => []).push({ drift, own: other, theirs: copy });
  }

  const history = await versionsOf(git.repository, [...questions.keys()]);
  const objects = git.objects.optional();
  const proven = new Set<Drift>();
  for (const [path, asked] of questions) {
    const { versions = [] } = history.get(path) ?? {};
    let latest: string | undefined;
    for (const version of versions.slice(0, MOST_VERSIONS)) {
      if (asked.every(({ drift }) => proven.has(drift))) break;
      const entry = await objects.read(version).catch(() => undefined);
      const text = (entry?.kind === "file" && sourceFromBytes(path, entry.bytes)?.text) || "";
      latest ??= text;
      for (const one of asked) if (wasCloser(one, text, latest)) proven.add(one.drift);
    }
  }
  const isUntold = (path: string): boolean => history.get(path)?.hasChanged !== true;
  return near.filter(
    (one) => proven.has(one) || (isUntold(one.copy.source.path) && isUntold(one.other.path)),
  );
}

function tellingLines(text: string): string[] {
  return text
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => weightOf(line) >= LEAST_WEIGHT_OF_LINE);
}

/** Whether the file has lost a line that the near copy still has, or was all of it and has grown. */
function wasCloser({ own, theirs }: Question, former: string, latest: string): boolean {
  const holds = (line: string): boolean => former.includes(line);
  const lacking = theirs.filter((line) => !own.includes(line));
  return (
    lacking.some((line) => holds(line) && !latest.includes(line)) ||
    (theirs.every(holds) && !own.every(holds))
  );
}
