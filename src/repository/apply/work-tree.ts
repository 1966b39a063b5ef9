import type { Diagnostic } from "../../core/diagnostic.js";
import { diagnosticAt, type LocatedBlock } from "../../core/document.js";
import type { Change } from "../../core/plan.js";
import { decode, encode } from "../../text/encoding.js";
import { startOfFile, type Source } from "../../text/source.js";
import type { Repository } from "../git/repository.js";
import { checkedOut } from "../git/store.js";
import { Disk } from "../snapshots/disk.js";
import type { FileWrite } from "./files.js";
import { transplant } from "./transplant.js";

export const UNSTAGED_BODY = "unstaged-body";

export interface WorkTreePatch {
  readonly writes: readonly FileWrite[];
  readonly warnings: readonly Diagnostic[];
}

/** Works out how the fixes reach the work tree, whose files may have unstaged edits. */
export async function patchWorkTree(
  repository: Repository,
  changes: readonly Change[],
): Promise<WorkTreePatch> {
  const disk = new Disk(repository.root);
  const writes: FileWrite[] = [];
  const warnings: Diagnostic[] = [];
  for (const change of changes) {
    const { path } = change.before.source;
    const entry = disk.read(path);
    if (entry?.kind !== "file") continue;
    const { bytes, spared, complete } = await transplant(change, entry.bytes);

    // The difference may be no edit at all, but the work of a filter in `.gitattributes`.
    const filtered = (source: Source): Promise<Buffer> =>
      checkedOut(repository, path, encode(source));
    if (!complete && entry.bytes.equals(await filtered(change.before.source))) {
      writes.push({ path, bytes: await filtered(change.after.source), expected: entry.bytes });
      continue;
    }
    if (bytes) writes.push({ path, bytes, expected: entry.bytes });
    // A file that is no text to us, such as one that git re-encodes, shows no block to fix.
    if (!decode(entry.bytes)) warnings.push(unreadable(path));
    for (const [block, located] of spared)
      warnings.push(edited(located, change.ownTexts?.has(block) ?? false));
  }
  return { writes, warnings };
}

function edited(located: LocatedBlock, isOwnText: boolean): Diagnostic {
  return diagnosticAt(located, "warning", {
    code: UNSTAGED_BODY,
    message: "this block has unstaged edits, so the work tree keeps it as it is",
    remedy: isOwnText
      ? "`docs-staged update` brings it up to date, and keeps those edits."
      : "`docs-staged keep` carries those edits to its source. `docs-staged update` discards them.",
  });
}

function unreadable(path: string): Diagnostic {
  return {
    severity: "warning",
    code: UNSTAGED_BODY,
    message: "this file has unstaged edits and is not stored as it is shown, so it lacks the fix",
    remedy: "Its blocks are refreshed when you commit those edits.",
    place: startOfFile(path),
  };
}
