// A hook may format the files that it names, and stage them afterwards. Any other edit is a draft.
import { readSource } from "../../core/files.js";
import type { FileChange, VersionOf } from "../../repository/git/changes.js";
import { AbsentBlobs } from "../../repository/git/partial-clone.js";
import { GitObjects } from "../../repository/snapshots/git-objects.js";
import { givenConfig } from "../../session/arguments.js";
import { openDocs } from "../../session/discover.js";
import type { CommonOptions } from "../../session/result.js";
import { once } from "../../text/memo.js";
import type { Readers } from "./readers.js";

/** A text with LF, no trailing space, and single spaces after each line's indentation. */
function withPlainSpacing(text: string): string {
  const lines = text.trimEnd().split(/\r\n?|\n/);
  return lines.map((line) => line.trimEnd().replace(/(?<=\S) +/g, " ")).join("\n");
}

/** The edits that only respace a staged file, or are what the project's formatter makes of it. */
export async function reformattingsAmong(
  edits: readonly FileChange[],
  { repository, objectReader, scripts }: Readers,
  inIndex: VersionOf,
  options: CommonOptions,
): Promise<FileChange[]> {
  const objects = new GitObjects(repository, objectReader, await AbsentBlobs.of(repository, []));
  const index = objects.index(inIndex);
  const edited = objects.changed(index, edits);
  const docs = once(() =>
    openDocs(index, { scripts, config: givenConfig(repository.root, options) }),
  );
  const format = async (path: string, text: string): Promise<string | undefined> => {
    const formatter = await (await docs()).projectOf(path).formatterFor(path);
    return formatter?.format(text);
  };

  const reformattings = [];
  for (const edit of edits) {
    const { path } = edit;
    const [staged, present] = [await readSource(index, path), await readSource(edited, path)];
    if (!staged || !present) continue;
    const isPresent = (text: string | undefined): boolean =>
      text !== undefined && withPlainSpacing(text) === withPlainSpacing(present.text);
    // A formatter that fails proves nothing.
    if (isPresent(staged.text) || isPresent(await format(path, staged.text).catch(() => undefined)))
      reformattings.push(edit);
  }
  return reformattings;
}
