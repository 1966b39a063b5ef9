import { existsSync } from "node:fs";
import { join } from "node:path";
import { MANIFEST } from "../../config/file-names.js";
import type { Block } from "../../core/block.js";
import type { LocatedBlock } from "../../core/document.js";
import { inputsAmong } from "../../core/impact.js";
import type { BlockStatus } from "../../core/renderer.js";
import { pathsBelow } from "../../core/snapshot.js";
import { TOOLS } from "../../dialects/table.js";
import { present } from "../../report/output.js";
import { withProgress } from "../../report/progress.js";
import { insideRoot, usageProblem } from "../../session/arguments.js";
import type { Invocation } from "../../session/invocation.js";
import { reconfiguredBy } from "../../session/reconfiguration.js";
import { exitCodeOf, type CommonOptions, type ExitCode } from "../../session/result.js";
import { inputsIn, traceAll } from "../../session/traces.js";
import { withWorkTree, type WorkTree } from "../../session/work-tree.js";
import { remember } from "../../text/memo.js";
import { folderOf, isWithin, nameOf } from "../../text/paths.js";
import { explanationJson, explanationText, type Dependent, type Explanation } from "./print.js";

export function why(options: CommonOptions & { readonly path: string }): Promise<Explanation> {
  return withWorkTree(options, async (workTree) => {
    const { root, cwd, docs } = workTree;
    const path = insideRoot(root, cwd, options.path);
    const { statuses, diagnostics } = await traceAll(docs, options.onProgress);
    const direct = await readersOf(path, statuses, workTree);
    if (direct.length === 0 && !existsSync(join(root, path))) {
      throw usageProblem(
        `${options.path} does not exist, and no block looks for it`,
        "Name a file or a folder.",
      );
    }
    const blocks = statuses
      .filter(({ document }) => document.source.path === path)
      .map((status) => ({ ...status, reads: inputsIn(docs, status) }));
    return { path, dependents: chainsFrom(direct, statuses), blocks, diagnostics };
  });
}

async function readersOf(
  path: string,
  statuses: readonly BlockStatus[],
  workTree: WorkTree,
): Promise<BlockStatus[]> {
  // A package.json governs blocks only if it holds settings.
  const isIdle = nameOf(path) === MANIFEST && !workTree.docs.reader.manifests.has(folderOf(path));
  const paths = [path, ...pathsBelow(workTree.docs.snapshot.list(), path)];
  const difference = { changed: new Set(paths), entries: () => paths };
  const configures = reconfiguredBy(
    workTree.docs,
    TOOLS.reachOf(path) && !isIdle ? [path] : [],
    difference,
  );
  const readers = [];
  for (const status of statuses) {
    const { files, parts, folders, code } = status.inputs;
    const declared = await Promise.all(code.map((one) => inputsAmong(one, [path])));
    if (
      [...files, ...parts].some((input) => isWithin(path, input)) ||
      folders.some((folder) => isWithin(folder, path)) ||
      declared.flat().length > 0 ||
      code.some(({ reads }) => reads?.touchedBy(difference).length) ||
      configures(status)
    ) {
      readers.push(status);
    }
  }
  return readers;
}

function chainsFrom(direct: readonly BlockStatus[], statuses: readonly BlockStatus[]): Dependent[] {
  const readersByBlock = new Map<Block, BlockStatus[]>();
  for (const status of statuses) {
    for (const block of status.inputs.blocks.flat())
      remember(readersByBlock, block, () => []).push(status);
  }
  const toNode = ({ document, block }: LocatedBlock): Dependent => ({
    document,
    block,
    dependents: [],
  });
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

export async function run(invocation: Invocation): Promise<ExitCode> {
  const [path = ""] = invocation.operands;
  const explanation = await withProgress(invocation, (common) => why({ ...common, path }));
  return present(invocation, {
    exitCode: exitCodeOf(explanation.diagnostics),
    diagnostics: explanation.diagnostics,
    text: (palette) => explanationText(explanation, palette),
    json: () => explanationJson(explanation),
  });
}
