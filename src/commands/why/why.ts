import { existsSync } from "node:fs";
import { join } from "node:path";
import { MANIFEST, settingsReach } from "../../config/file-names.js";
import type { Block } from "../../core/block.js";
import type { Diagnostic } from "../../core/diagnostic.js";
import type { Subject } from "../../core/document.js";
import { inputsAmong } from "../../core/impact.js";
import { inputsOf, type Input } from "../../core/inputs.js";
import type { Outcome } from "../../core/renderer.js";
import { reconfiguredBy } from "../../session/reconfiguration.js";
import { holds } from "../../core/snapshot.js";
import { remember } from "../../text/memo.js";
import { folderOf, isWithin, nameOf } from "../../text/paths.js";
import { insideRoot, usageProblem } from "../../session/arguments.js";
import type { CommonOptions } from "../../session/result.js";
import { withSession, type Session } from "../../session/work-tree.js";
import { traceAll } from "../../session/traces.js";

/** A block, and the blocks that read it in turn. Each is shown once, on its shortest chain. */
export interface Dependent extends Subject {
  readonly dependents: Dependent[];
}

export interface Explanation {
  readonly path: string;
  readonly dependents: readonly Dependent[];
  /** The file's own blocks. */
  readonly blocks: readonly (Subject & { readonly reads: readonly Input[] })[];
  readonly diagnostics: readonly Diagnostic[];
}

export function why(options: CommonOptions & { readonly path: string }): Promise<Explanation> {
  return withSession(options, async (session) => {
    const { root, cwd, workspace } = session;
    const path = insideRoot(root, cwd, options.path);
    const { outcomes, diagnostics } = await traceAll(workspace, options.onProgress);
    const direct = await readersOf(path, outcomes, session);
    if (direct.length === 0 && !existsSync(join(root, path))) {
      throw usageProblem(
        `${options.path} does not exist, and no block looks for it`,
        "Name a file or a folder.",
      );
    }
    const exists = (file: string): boolean => holds(workspace.snapshot.list(), file);
    const blocks = outcomes
      .filter(({ document }) => document.source.path === path)
      .map(({ document, block, inputs }) => ({ document, block, reads: inputsOf(inputs, exists) }));
    return { path, dependents: chainsFrom(direct, outcomes), blocks, diagnostics };
  });
}

async function readersOf(
  path: string,
  outcomes: readonly Outcome[],
  session: Session,
): Promise<Outcome[]> {
  // Any package.json could hold settings; only one that does is a reason.
  const isIdle = nameOf(path) === MANIFEST && !session.reader.manifests.has(folderOf(path));
  const configures = reconfiguredBy(
    session,
    settingsReach(path) && !isIdle ? [path] : [],
    new Set([path]),
  );
  const readers = [];
  for (const outcome of outcomes) {
    const { files, parts, folders, code } = outcome.inputs;
    const declared = await Promise.all(code.map((one) => inputsAmong(one, [path])));
    if (
      [...files, ...parts].some((input) => isWithin(path, input)) ||
      folders.some((folder) => isWithin(folder, path)) ||
      declared.flat().length > 0 ||
      configures(outcome)
    ) {
      readers.push(outcome);
    }
  }
  return readers;
}

function chainsFrom(direct: readonly Outcome[], outcomes: readonly Outcome[]): Dependent[] {
  const readersByBlock = new Map<Block, Outcome[]>();
  for (const outcome of outcomes) {
    for (const block of outcome.inputs.blocks.flat())
      remember(readersByBlock, block, () => []).push(outcome);
  }
  const toNode = ({ document, block }: Subject): Dependent => ({ document, block, dependents: [] });
  const roots = direct.map(toNode);
  const seen = new Set(direct);
  const queue = [...roots];
  for (const node of queue) {
    for (const reader of readersByBlock.get(node.block) ?? []) {
      if (seen.has(reader)) continue;
      seen.add(reader);
      const child = toNode(reader);
      node.dependents.push(child);
      queue.push(child);
    }
  }
  return roots;
}
