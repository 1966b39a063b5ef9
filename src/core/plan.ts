import { remember } from "../text/memo.js";
import type { Edit } from "../text/source.js";
import type { Block } from "./block.js";
import { tidy, toDiagnostic, toDiagnostics, type Diagnostic } from "./diagnostic.js";
import { duplicateProvider } from "./docs.js";
import type { Document } from "./document.js";
import type { Tags } from "./mentions.js";
import type { BlockStatus, Renderer } from "./renderer.js";
import { rewrite, type Bodies } from "./rewrite.js";

/** A file with stale blocks, and what it should be. */
export interface Change {
  readonly before: Document;
  readonly after: Document;
  readonly fixes: Bodies;
  /** The blocks whose text is written by people. */
  readonly ownTexts?: ReadonlySet<Block>;
  /** Whether the file has yet to be made. `before` is then empty. */
  readonly isNew?: boolean;
  /** The new tags of the blocks whose source has moved. */
  readonly tags?: ReadonlyMap<Block, Tags>;
  /** Gives the edits that mend the file's links, in this version of it or another. */
  readonly linkEditsIn?: (document: Document) => readonly Edit[];
}

/** All that a run has found. Nothing has been written. */
export interface Plan {
  readonly statuses: readonly BlockStatus[];
  readonly changes: readonly Change[];
  readonly diagnostics: readonly Diagnostic[];
}

export type Progress = (done: number, total: number) => void;

export interface PlanOptions {
  /** The documents whose blocks the policy is asked about. */
  readonly documents: readonly Document[];
  /** Whether faults in a document's tags are this run's to report. */
  readonly answersFor: (document: Document) => boolean;
  /** Gives the faults to report of such a document. The default is all. */
  readonly faultsOf?: (document: Document) => Promise<readonly Diagnostic[]>;
  readonly onProgress?: Progress;
}

export async function makePlan(renderer: Renderer, options: PlanOptions): Promise<Plan> {
  const { documents, answersFor, faultsOf, onProgress } = options;
  const diagnostics: (readonly Diagnostic[])[] = [];
  for (const [index, document] of documents.entries()) {
    onProgress?.(index, documents.length);
    if (answersFor(document)) {
      const faults = (await faultsOf?.(document)) ?? document.diagnostics;
      diagnostics.push(faults, await duplicatesIn(document, renderer));
    }
    await renderer.settle(document);
  }

  const statuses = renderer.settled;
  const fixesByDocument = new Map<Document, Map<Block, string>>();
  for (const { document, block, fix, diagnostics: said } of statuses) {
    diagnostics.push(said);
    if (fix !== undefined) remember(fixesByDocument, document, () => new Map()).set(block, fix);
  }

  // The blocks after an overrun have not been rendered, so no policy may pass over it.
  const { overrun } = renderer.budget;
  if (overrun)
    return {
      statuses,
      changes: [],
      diagnostics: tidy([...diagnostics.flat(), toDiagnostic(overrun)]),
    };

  const changes = [];
  const ownTexts = new Set(statuses.flatMap(({ block, trace }) => (trace.isOwnText ? block : [])));
  for (const [before, fixes] of fixesByDocument) {
    try {
      changes.push({ before, fixes, ownTexts, after: await rewrite(before, fixes) });
    } catch (error) {
      diagnostics.push(toDiagnostics(error));
    }
  }
  changes.sort(byPath);
  return { statuses, changes, diagnostics: tidy(diagnostics.flat()) };
}

export function byPath(a: Change, b: Change): number {
  return a.before.source.path < b.before.source.path ? -1 : 1;
}

async function duplicatesIn(document: Document, { docs }: Renderer): Promise<Diagnostic[]> {
  const diagnostics: Diagnostic[] = [];
  for (const { name, onlyWarns } of document.providers) {
    const duplicate = duplicateProvider(await docs.definitions(document.project, name));
    if (duplicate)
      diagnostics.push({ ...toDiagnostic(duplicate), severity: onlyWarns ? "warning" : "error" });
  }
  return diagnostics;
}
