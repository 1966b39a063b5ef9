import type { Edit, Source } from "../text/source.js";
import type { Block } from "./block.js";
import { Budget } from "./budget.js";
import { Docs } from "./docs.js";
import type { Document } from "./document.js";
import type { ChangedFile } from "./mentions.js";
import type { Policy } from "./policy.js";

/** What a context needs of the renderer that made it. */
export interface ContextHost {
  readonly docs: Docs;
  readonly policy: Policy;
  readonly budget: Budget;
  /** Renders blocks of a document, and gives the edits that this run makes to them, in order. */
  editsTo(document: Document, blocks: readonly Block[]): Promise<readonly Edit[]>;
  /** A file's text as stored, and the paths that led to it. */
  textOf(path: string, ignoredToo: boolean, limit: number): StoredText;
}

export interface StoredText {
  readonly source: Promise<Source | undefined>;
  /** Complete once `source` has settled. */
  readonly touched: readonly string[];
}

export interface RenderOptions {
  /** Whether to reach outside the snapshot. */
  readonly live: boolean;
  /** Renders as if the block had this body. */
  readonly body?: string;
  /** Renders as if this file had this text. */
  readonly file?: ChangedFile;
}
