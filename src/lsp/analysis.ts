import type { Position } from "vscode-languageserver";
import type { Block, Provider } from "../core/block.js";
import { extentOf, type Document } from "../core/document.js";
import { type Plan } from "../core/plan.js";
import { planSelection } from "../session/selection.js";
import type { WorkTree } from "../session/work-tree.js";
import { contains } from "../text/source.js";
import { toOffset } from "./positions.js";

/** An open document, in the work tree with all unsaved text laid over it. */
export interface View {
  readonly workTree: WorkTree;
  readonly document: Document;
  /** The editor's name for a file. */
  readonly uriOf: (path: string) => string;
}

/** Renders the document's blocks. Typing never fetches, and runs code only if that is allowed. */
export function analyse({ workTree, document }: View): Promise<Plan> {
  return planSelection(workTree, {
    documents: [document],
    withShown: true,
    reachesOutside: ({ trace }) =>
      workTree.docs.reader.trusted && trace.outside.every(({ kind }) => kind === "code"),
  });
}

export interface Cursor {
  readonly offset: number;
  readonly block: Block | undefined;
  readonly provider: Provider | undefined;
}

export function cursorAt({ source, blocks, providers }: Document, position: Position): Cursor {
  const offset = toOffset(source, position);
  const point = { start: offset, end: offset };
  return {
    offset,
    block: blocks.find((block) => contains(extentOf(block), point)),
    provider: providers.findLast((provider) => contains(extentOf(provider), point)),
  };
}
