// The sentences that mdat adds to a page with commands. We keep them, and write none.
import { codeSpan } from "../../../formats/markdown/code.js";
import { findHeadings } from "../../../formats/markdown/headings.js";
import type { Fragment } from "../call.js";

export const USAGE = "Usage:";

export interface PageNotes {
  /** The paragraphs before the usage, which start with the description if there is one. */
  readonly opening: readonly string[];
  readonly closing: readonly string[];
}

export interface PageFacts {
  readonly name: string;
  readonly defaultCommand: string | undefined;
  readonly hasDescription: boolean;
}

/** The notes of each page in a body, by its heading. */
export function findNotes(content: string): Map<string, PageNotes> {
  const headings = findHeadings(content);
  return new Map(
    headings.map(({ text, end }, index) => {
      const page = content.slice(end, headings[index + 1]?.start);
      const parts = page.trim().split(/\n{2,}/);
      const afterTables = parts.slice(parts.findLastIndex((part) => part.startsWith("|")) + 1);
      const opening = parts.slice(0, Math.max(parts.indexOf(USAGE), 0));
      const closing = afterTables.filter((part) => /^([_*]).+\1$/s.test(part)).slice(0, 1);
      return [text, { opening, closing }];
    }),
  );
}

export function keptNotes(
  { opening, closing }: PageNotes = { opening: [], closing: [] },
  { name, defaultCommand, hasDescription }: PageFacts,
): Record<keyof PageNotes, Fragment[]> {
  const namesCommand = (span: string): boolean => span.startsWith(`\`${name} `);
  const keep = (note: string): Fragment[] => {
    const parts = note.split(/(`[^`]+`)/);
    if (defaultCommand === undefined && parts.some(namesCommand)) return [];
    const current = (part: string): string =>
      defaultCommand !== undefined && namesCommand(part) ? codeSpan(defaultCommand) : part;
    return [{ type: "kept", text: parts.map(current).join("") }];
  };
  // Every note names the command, which tells it from a description that has since been removed.
  const notes = hasDescription
    ? opening.slice(1)
    : opening.filter((note) => note.includes(`\`${name}`));
  return { opening: notes.flatMap(keep), closing: closing.flatMap(keep) };
}
