// Parsing and expanding a string, as if it were a file of the project.
import type { Document } from "../core/document.js";
import type { Snapshot } from "../core/snapshot.js";
import { fileOf, overlay } from "../repository/snapshots/overlay.js";
import { insideRoot, realFolder } from "../session/arguments.js";
import { unapplied, type CommonOptions, type RunResult } from "../session/result.js";
import { planSelection } from "../session/selection.js";
import { withWorkTree, type WorkTree } from "../session/work-tree.js";

export interface TextOptions extends CommonOptions {
  readonly text: string;
  /** Decides how the text is read, and where its relative paths start. */
  readonly path: string;
}

function withText<T>(
  options: TextOptions,
  work: (workTree: WorkTree, document: Document | undefined) => T | Promise<T>,
): Promise<T> {
  const pathFrom = (root: string): string =>
    insideRoot(root, realFolder(options.cwd), options.path);
  const unsaved = (files: Snapshot): Snapshot =>
    overlay(files, new Map([[pathFrom(files.root), fileOf(Buffer.from(options.text))]]));
  return withWorkTree({ ...options, unsaved }, async (workTree) =>
    work(workTree, await workTree.docs.document(pathFrom(workTree.root))),
  );
}

/** Undefined for a text that cannot hold tags. */
export function parseText(options: TextOptions): Promise<Document | undefined> {
  return withText(options, (_session, document) => document);
}

export function expandText(options: TextOptions): Promise<RunResult> {
  return withText(options, async (workTree, document) => {
    const result = unapplied(
      await planSelection(workTree, { documents: document ? [document] : [] }),
    );
    return result.exitCode === 1 ? { ...result, exitCode: 0 as const } : result;
  });
}
