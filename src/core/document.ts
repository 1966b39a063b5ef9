import { partitionPoint } from "../text/binary-search.js";
import {
  contains,
  offsetAt,
  placeAt,
  slice,
  type Place,
  type Source,
  type Span,
} from "../text/source.js";
import type { Block, Scan, Tagged } from "./block.js";
import { toDiagnostic, type Diagnostic, type Finding, type Severity } from "./diagnostic.js";
import type { Tags } from "./mentions.js";
import type { Project } from "./project.js";

/** A file with the tags found in it. */
export interface Document extends Required<Scan> {
  readonly source: Source;
  readonly project: Project;
}

/** A block and where it lives. */
export interface LocatedBlock {
  readonly document: Document;
  readonly block: Block;
}

export function toDocument(source: Source, project: Project, scan: Scan): Document {
  const { blocks, providers = [], diagnostics = [], advice = [] } = scan;
  return { source, project, blocks, providers, diagnostics, advice };
}

/** A file that is to be written, and whose blocks do not matter. */
export function unscanned(source: Source, project: Project): Document {
  return toDocument(source, project, { blocks: [] });
}

export async function scanDocument(source: Source, project: Project): Promise<Document> {
  try {
    return toDocument(source, project, await project.scan(source));
  } catch (error) {
    const diagnostics = [toDiagnostic(error, placeAt(source, 0))];
    return toDocument(source, project, { blocks: [], diagnostics });
  }
}

export function extentOf({ open, close }: Tagged): Span {
  return { start: open.start, end: close.end };
}

export function placeOf({ document, block }: LocatedBlock): Place {
  return placeAt(document.source, block.open.start);
}

/** At the block's opening tag, unless the finding has a place of its own. */
export function diagnosticAt(
  located: LocatedBlock,
  severity: Severity,
  finding: Finding,
): Diagnostic {
  return { ...finding, severity, place: finding.place ?? placeOf(located) };
}

export function bodyOf({ document, block }: LocatedBlock): string {
  return slice(document.source.text, block.body);
}

export function tagOf({ document, block }: LocatedBlock): string {
  return slice(document.source.text, block.open);
}

/** Joins what several dialects found in one file. Tags inside a body are part of that body. */
export function mergeScans(source: Source, scans: readonly Scan[]): Scan {
  if (scans.length === 1 && scans[0]) return scans[0];
  const blocks: Block[] = [];
  // A tag that opens a pair in one dialect is no bare placeholder of another.
  const found = scans
    .flatMap((scan) => scan.blocks)
    .sort(
      (a, b) => a.open.start - b.open.start || Number(!!a.missingClose) - Number(!!b.missingClose),
    );
  for (const block of found) {
    if (block.open.start >= (blocks.at(-1)?.close.end ?? 0)) blocks.push(block);
  }

  const bodyAt = (place: Place | undefined): Block | undefined => {
    if (place?.path !== source.path) return undefined;
    const at = offsetAt(source, place);
    const block = blocks[partitionPoint(blocks, ({ body }) => body.end <= at)];
    return block && contains(block.body, { start: at, end: at }) ? block : undefined;
  };
  const outsideBodies = <T extends { place?: Place }>(
    pick: (scan: Scan) => readonly T[] | undefined,
  ): T[] => scans.flatMap((scan) => pick(scan) ?? []).filter(({ place }) => !bodyAt(place));
  return {
    blocks,
    providers: scans.flatMap((scan) => scan.providers ?? []),
    diagnostics: outsideBodies((scan) => scan.diagnostics),
    advice: outsideBodies((scan) => scan.advice),
  };
}

export function renderOrder(a: Block, b: Block): number {
  return (a.order ?? 0) - (b.order ?? 0) || a.open.start - b.open.start;
}

export function blocksOverlapping({ blocks }: Document, span: Span): readonly Block[] {
  return blocks.slice(
    partitionPoint(blocks, ({ close }) => close.end <= span.start),
    partitionPoint(blocks, ({ open }) => open.start < span.end),
  );
}

export function tagsOf(located: LocatedBlock): Tags {
  return { open: tagOf(located), close: slice(located.document.source.text, located.block.close) };
}
