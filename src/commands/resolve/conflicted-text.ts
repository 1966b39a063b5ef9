import type { Block } from "../../core/block.js";
import { scanDocument, type Document } from "../../core/document.js";
import type { Project } from "../../core/project.js";
import { toEdits, type Bodies } from "../../core/rewrite.js";
import { findConflicts } from "../../formats/conflict-markers.js";
import { applyEdits, contains, slice, splice, type Source, type Span } from "../../text/source.js";

// A text with conflict markers, read as the document that our side of each conflict gives.

export interface Hunk {
  /** Where it stands in the text with markers, and where our side of it stands in the document. */
  readonly marked: Span;
  readonly span: Span;
  /** The blocks that it reaches into. */
  readonly blocks: readonly Block[];
  /** Whether the two sides differ in nothing but the bodies of blocks. */
  readonly isInBlocks: boolean;
}

export interface ConflictedText {
  readonly marked: Source;
  readonly document: Document;
  /** The document that their side of each conflict gives. */
  readonly theirs: Document;
  readonly hunks: readonly Hunk[];
  /** Blocks that had a conflict, and hold what git has put in its place. */
  readonly unmarked: readonly Block[];
}

export async function readConflicts(
  marked: Source,
  project: Project,
  versions: { readonly ours: string; readonly theirs: string },
  markerSize: number,
): Promise<ConflictedText> {
  const conflicts = findConflicts(marked.text, versions, markerSize);
  const take = async (side: "ours" | "theirs"): Promise<{ document: Document; spans: Span[] }> => {
    const edits = conflicts.map((conflict) => ({ ...conflict, text: conflict[side] }));
    let shift = 0;
    const spans = edits.map(({ start, end, text }) => {
      const span = { start: start + shift, end: start + shift + text.length };
      shift += text.length - (end - start);
      return span;
    });
    return { document: await scanDocument(applyEdits(marked, edits), project), spans };
  };
  const [ours, theirs] = [await take("ours"), await take("theirs")];
  const hunks = conflicts.map((conflict, at) => {
    const [span = conflict, other = conflict] = [ours.spans[at], theirs.spans[at]];
    const blocks = blocksAt(ours.document, span);
    const isInBlocks =
      blocks.length > 0 && lessBodies(ours.document, span) === lessBodies(theirs.document, other);
    return { marked: conflict, span, blocks, isInBlocks };
  });
  return { marked, document: ours.document, theirs: theirs.document, hunks, unmarked: [] };
}

export function conflictedIn({ hunks, unmarked }: ConflictedText): Block[] {
  const marked = hunks.flatMap(({ isInBlocks, blocks }) => (isInBlocks ? blocks : []));
  return [...new Set([...marked, ...unmarked])];
}

function blocksAt({ blocks }: Document, span: Span): Block[] {
  return blocks.filter(
    ({ body }) =>
      contains(body, span) ||
      (body.start <= span.end && span.start <= body.end && body.start !== span.end),
  );
}

/** The text of a span, with the name of each block in place of its body. */
function lessBodies(document: Document, span: Span): string {
  const edits = blocksAt(document, span).map(({ body, name }) => ({
    start: Math.max(body.start, span.start) - span.start,
    end: Math.min(body.end, span.end) - span.start,
    text: `\0${name}\0`,
  }));
  return splice(slice(document.source.text, span), edits);
}

/** The text with new bodies. A conflict that reaches beyond those keeps its markers, and its blocks their text. */
export function settle(
  { marked, document, hunks }: ConflictedText,
  bodies: Bodies,
): { source: Source; left: readonly Hunk[]; settled: Bodies } {
  const settled = new Map(bodies);
  const isLeft = ({ isInBlocks, blocks }: Hunk): boolean =>
    !isInBlocks || blocks.some((block) => !settled.has(block));
  for (let size = -1; size !== settled.size;) {
    size = settled.size;
    for (const block of hunks.filter(isLeft).flatMap(({ blocks }) => blocks)) settled.delete(block);
  }
  const left = hunks.filter(isLeft);
  const kept = left.map((hunk) => ({ ...hunk.span, text: slice(marked.text, hunk.marked) }));
  const edits = [...toEdits(settled), ...kept].sort((a, b) => a.start - b.start || a.end - b.end);
  return { source: applyEdits(document.source, edits), left, settled };
}
