// Near copies are mostly adapted on purpose. One has drifted only if history shows that it was closer.
import { versionsOf } from "../repository/git/changes.js";
import type { Git } from "../session/git.js";
import { withoutWhiteSpace } from "../text/lines.js";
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

/** Of one of a near copy's two files. */
interface Question {
  readonly drift: Drift;
  /** The lines of the other text that the file does not have now. */
  readonly lacking: readonly string[];
  /** The two texts, with no white space. */
  readonly own: string;
  readonly theirs: string;
}

/** Those that were closer once, and those of which history knows nothing, as in a shallow clone. */
export async function onceAlike(near: readonly NearCopy[], git: Git | undefined): Promise<Drift[]> {
  if (!git || near.length === 0) return [...near];
  const questions = new Map<string, Question[]>();
  for (const drift of near) {
    const [copy, other] = drift.texts;
    remember(questions, drift.copy.source.path, () => []).push(ask(drift, copy, other));
    remember(questions, drift.other.path, () => []).push(ask(drift, other, copy));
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
      const source = entry?.kind === "file" ? sourceFromBytes(path, entry.bytes) : undefined;
      const text = withoutWhiteSpace(source?.text ?? "");
      latest ??= text;
      for (const one of asked) if (wasCloser(one, text, latest)) proven.add(one.drift);
    }
  }
  const isUntold = (path: string): boolean => history.get(path)?.hasChanged !== true;
  return near.filter(
    (one) => proven.has(one) || (isUntold(one.copy.source.path) && isUntold(one.other.path)),
  );
}

function ask(drift: Drift, ownText: string, theirText: string): Question {
  const [own, theirs] = [withoutWhiteSpace(ownText), withoutWhiteSpace(theirText)];
  const lacking = theirText
    .split("\n")
    .map(withoutWhiteSpace)
    .filter((line) => weightOf(line) >= LEAST_WEIGHT_OF_LINE && !own.includes(line));
  return { drift, lacking, own, theirs };
}

/** Whether the file has lost a line that the other text still has, or was that text and has grown. */
function wasCloser({ lacking, own, theirs }: Question, former: string, latest: string): boolean {
  return (
    lacking.some((line) => former.includes(line) && !latest.includes(line)) ||
    (former.includes(theirs) && !former.includes(own))
  );
}
