// `update --out` and `update --print`: rendered copies, with the sources left alone.
import type { Document } from "../../core/document.js";
import { holdingSignals } from "../../os/signals.js";
import { replaceFiles } from "../../repository/apply/files.js";
import { fromRoot, usageProblem } from "../../session/arguments.js";
import { failure, unapplied, type RunResult } from "../../session/result.js";
import { NO_BLOCKS, pathsNamed, planSelection } from "../../session/selection.js";
import { withWorkTree, type WorkTree } from "../../session/work-tree.js";
import { encode } from "../../text/encoding.js";
import { folderOf, isWithin } from "../../text/paths.js";
import type { Source } from "../../text/source.js";
import { stripTags } from "./strip-tags.js";
import type { UpdateOptions } from "./update.js";

export interface PublishOptions extends UpdateOptions {
  /** The folder for the copies, which keep their paths from the root. With none, nothing is written. */
  readonly out?: string;
  readonly stripTags?: boolean;
}

export interface Published extends RunResult {
  readonly copies?: readonly Source[];
}

export function publish(options: PublishOptions): Promise<Published> {
  const { paths, onProgress } = options;
  return withWorkTree(options, async (workTree): Promise<Published> => {
    const out = options.out === undefined ? undefined : outFolder(workTree, options.out);
    const named = (await pathsNamed(workTree, paths)).filter(
      (path) => !out || !isWithin(out, path),
    );
    const documents = await workTree.docs.documentsAmong(named);
    const plan = await planSelection(workTree, {
      documents,
      onProgress,
      mode: { publishing: true },
    });
    const result = { ...unapplied(plan), changes: [] };
    if (result.exitCode === 2) return result;

    const rendered = new Map<Document, Document>(
      plan.changes.map(({ before, after }) => [before, after]),
    );
    const copies: Source[] = [];
    for (const document of documents.filter(({ blocks }) => blocks.length > 0)) {
      const fresh = rendered.get(document) ?? document;
      copies.push(options.stripTags ? await stripTags(fresh) : fresh.source);
    }
    const writes = copies.map((source) => ({
      path: `${out ?? ""}/${source.path}`,
      bytes: encode(source),
    }));
    const isWriting = out !== undefined && !options.dryRun;
    if (isWriting) {
      await holdingSignals(() => {
        replaceFiles(workTree.git?.repository ?? workTree, writes);
      });
    }
    const diagnostics = copies.length > 0 ? result.diagnostics : [...result.diagnostics, NO_BLOCKS];
    return {
      ...result,
      exitCode: 0,
      applied: isWriting ? "copies" : "nowhere",
      diagnostics,
      copies,
    };
  }).catch(failure);
}

function outFolder({ root, cwd }: WorkTree, out: string): string {
  // A file's name is appended, so that the folder itself is followed if it is a link.
  const folder = folderOf(fromRoot(root, cwd, `${out}/file`));
  if (folder !== "") return folder;
  throw usageProblem(
    "--out names the root, so the copies would replace the sources",
    "Name another folder.",
  );
}
