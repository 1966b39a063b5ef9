import type { Block } from "../../core/block.js";
import { bodyOf, scanDocument, type Document } from "../../core/document.js";
import { matchBlocks } from "../../core/identity.js";
import type { Project } from "../../core/project.js";
import type { Version } from "../../repository/git/changes.js";
import { markerSizeOf, mergeFile, type Stages } from "../../repository/git/conflicts.js";
import { Disk } from "../../repository/snapshots/disk.js";
import { Git } from "../../session/git.js";
import { isBlank } from "../../text/lines.js";
import { once } from "../../text/memo.js";
import {
  applyEdits,
  contains,
  slice,
  sourceFromBytes,
  sourceFromText,
  splice,
  type Edit,
  type Source,
  type Span,
} from "../../text/source.js";
import { readConflicts, type ConflictedText } from "./conflicted-text.js";
import { withTagsAgreed, type Versions } from "./moved-tags.js";
import { Sides } from "./sides.js";

/** An unmerged file that may hold blocks. */
export interface UnmergedFile {
  readonly path: string;
  /** The file on disk, and the same with its conflicts read. */
  readonly stored: Source;
  readonly onDisk: ConflictedText;
  /**
   * What to stage once its blocks are settled: git's merge, with the user's answers to the other
   * conflicts and none of their other edits. Undefined while there are such conflicts left.
   */
  readonly toStage: ConflictedText | undefined;
  /** Whether a block on disk holds text that may be in no commit. */
  isTypedIn(block: Block): Promise<boolean>;
}

export async function readUnmerged(
  { repository, objects }: Git,
  path: string,
  stages: Stages,
  project: Project,
  sides: Sides,
  mergedText: (path: string) => Promise<string | undefined>,
): Promise<UnmergedFile | undefined> {
  const bytesOf = async (version: Version | undefined): Promise<Buffer | undefined> => {
    const entry = await objects.read(version);
    return entry?.kind === "file" ? entry.bytes : undefined;
  };
  const [ours, theirs, base = Buffer.alloc(0)] = await Promise.all(
    [stages.ours, stages.theirs, stages.base].map(bytesOf),
  );
  const entry = new Disk(repository.root).read(path);
  if (!ours || !theirs || entry?.kind !== "file" || !project.claims(path)) return undefined;
  const markerSize = await markerSizeOf(repository, path);
  const bytes = await mergeFile(repository, [ours, base, theirs], markerSize);
  const [disk, merged] = [entry.bytes, bytes].map((one) => one && sourceFromBytes(path, one));
  if (!disk || !merged) return undefined;

  const [oursText = "", theirsText = "", baseText = ""] = [ours, theirs, base].map(
    (one) => sourceFromBytes(path, one)?.text,
  );
  const read = (source: Source): Promise<ConflictedText> =>
    readConflicts(source, project, { ours: oursText, theirs: theirsText }, markerSize);
  const versions = {
    ours,
    theirs,
    base: await scanDocument(sourceFromText(path, baseText), project),
  };
  const readAgreed = async (source: Source): Promise<ConflictedText> =>
    read(await withTagsAgreed(await read(source), versions, sides, mergedText));
  const [asStored, asMerged] = [await readAgreed(disk), await readAgreed(merged)];
  const onDisk = { ...asStored, unmarked: await filledByGit(asStored, asMerged, versions, sides) };
  // `git checkout --ours` or `--theirs` has answered for the whole file.
  const isOneSide = disk.text === oursText || disk.text === theirsText;
  const answered = withAnswers(asMerged, onDisk);
  const toStage = isOneSide ? onDisk : answered && (await read(answered));
  const known = new Set([oursText, theirsText, baseText].flatMap((text) => text.split("\n")));
  const matches = once(() => matchBlocks(onDisk.document, onDisk.theirs));
  return {
    path,
    stored: disk,
    onDisk,
    toStage: stages.ours?.mode === stages.theirs?.mode ? toStage : undefined,
    async isTypedIn(block) {
      for (const [side, version] of [
        [{ document: onDisk.document, block }, ours],
        [matches().get(block), theirs],
      ] as const) {
        const [first = "", ...lines] = side ? bodyOf(side).split("\n") : [];
        // The first and the last piece share their lines with the tags.
        const ends = [first, lines.pop() ?? ""];
        if (lines.some((line) => !isBlank(line) && !known.has(line))) return true;
        if (ends.some((end) => !oursText.includes(end) && !theirsText.includes(end))) return true;
        if (side && (await sides.mayBeUnsaved(side, version))) return true;
      }
      return false;
    },
  };
}

/** The conflicted blocks that have no markers on disk, but the text of one side or of rerere. */
async function filledByGit(
  onDisk: ConflictedText,
  merged: ConflictedText,
  versions: Versions,
  sides: Sides,
): Promise<Block[]> {
  const { document } = onDisk;
  const [inOurs, inTheirs] = [merged.document, merged.theirs].map((one) =>
    matchBlocks(document, one),
  );
  const marked = new Set(onDisk.hunks.flatMap(({ blocks }) => blocks));
  const conflicted = new Set(merged.hunks.flatMap(({ blocks }) => blocks));
  const blocks = [];
  for (const block of document.blocks) {
    const [own, other] = [inOurs?.get(block), inTheirs?.get(block)];
    if (marked.has(block) || !own || !conflicted.has(own.block)) continue;
    const located = { document, block };
    const body = bodyOf(located);
    const version =
      bodyOf(own) === body ? versions.ours : other && bodyOf(other) === body && versions.theirs;
    if (version ? !(await sides.mayBeUnsaved(located, version)) : sides.isOnRecord(located))
      blocks.push(block);
  }
  return blocks;
}

/** Git's merge with the user's answers outside blocks. Undefined if they changed anything else. */
function withAnswers(merged: ConflictedText, onDisk: ConflictedText): Source | undefined {
  const open = merged.hunks.filter(({ isInBlocks }) => !isInBlocks);
  if (onDisk.hunks.some(({ isInBlocks }) => !isInBlocks)) return undefined;
  if (open.length === 0) return merged.marked;
  // The bodies on disk may have been settled since, so they are left out of the comparison.
  if (open.some(({ blocks }) => blocks.length > 0)) return undefined;
  const lessBodies = (document: Document, span: Span): string =>
    splice(
      slice(document.source.text, span),
      document.blocks
        .filter(({ body }) => contains(span, body))
        .map(({ body }) => ({
          start: body.start - span.start,
          end: body.end - span.start,
          text: "",
        })),
    );
  const whole = ({ source }: Document): Span => ({ start: 0, end: source.text.length });
  const disk = lessBodies(onDisk.document, whole(onDisk.document));
  const between = [...open.map(({ span }) => span), { start: whole(merged.document).end }].map(
    ({ start }, at) =>
      lessBodies(merged.document, { start: open[at - 1]?.span.end ?? 0, end: start }),
  );
  const answers: Edit[] = [];
  let offset = between[0]?.length ?? 0;
  for (const [at, { marked }] of open.entries()) {
    const next = between[at + 1] ?? "";
    const end = at === open.length - 1 ? disk.length - next.length : disk.indexOf(next, offset);
    if (end < offset || !disk.startsWith(next, end)) return undefined;
    answers.push({ ...marked, text: disk.slice(offset, end) });
    offset = end + next.length;
  }
  const hasSameBlocks = merged.document.blocks.length === onDisk.document.blocks.length;
  return hasSameBlocks && disk.startsWith(between[0] ?? "")
    ? applyEdits(merged.marked, answers)
    : undefined;
}
