// The text round the list: a header and a title above it, and a footer below.
import { findEntries, type OldEntry } from "../../generators/toc/stored-list.js";
import { isBlank, trimEdges } from "../../text/lines.js";
import type { Options } from "./options.js";

export interface OldBody {
  readonly above: string;
  readonly list: string;
  readonly below: string;
  readonly entries: readonly OldEntry[];
}

/** A body is `above`, the list, and `below`. */
export type Frame = Pick<OldBody, "above" | "below">;

const LIST_ITEM = /^[ \t]*(?:[-*+]|\d+[.)])[ \t]/;

/** The list runs from the first entry to the last, and over any items that touch them. */
export function splitBody(body: string, options: Options): OldBody {
  const { tocHeaderContent: header = "", tocFooterContent: footer = "", title = "" } = options;
  // Given text may look like entries. Blanked out, it keeps its length.
  const mask = (text: string, at: number, { length }: string): string =>
    at < 0 ? text : text.slice(0, at) + "\n".repeat(length) + text.slice(at + length);
  const endsInFooter = body.trimEnd().endsWith(`\n${footer.trim()}`);
  let masked = mask(body, endsInFooter ? body.lastIndexOf(footer.trim()) : -1, footer.trim());
  for (const text of [header.trim(), title.trim()])
    masked = mask(
      masked,
      masked.trimStart().startsWith(`${text}\n`) ? masked.indexOf(text) : -1,
      text,
    );

  const entries = findEntries(masked, bulletsOf(options));
  const lines = masked.split("\n");
  const lineAt = (offset: number): number => masked.slice(0, offset).split("\n").length - 1;
  const isItem = (line = ""): boolean => LIST_ITEM.test(line);
  const [firstEntry, lastEntry] = [entries[0], entries.at(-1)];
  let first = firstEntry ? lineAt(firstEntry.start) : lines.findIndex(isItem);
  let last = lastEntry ? lineAt(lastEntry.end) : first;
  if (first < 0) return { above: body, list: "", below: "", entries };
  while (isItem(lines[first - 1])) first--;
  while (isItem(lines[last + 1])) last++;

  const start = first === 0 ? 0 : lines.slice(0, first).join("\n").length + 1;
  const end = lines.slice(0, last + 1).join("\n").length;
  return {
    above: body.slice(0, start),
    list: body.slice(start, end),
    below: body.slice(end),
    entries,
  };
}

export function bulletsOf({ entryprefix = "" }: Options): string[] {
  return entryprefix
    .replaceAll(" ", "")
    .split(",")
    .filter((bullet) => bullet !== "");
}

/** What the options leave out is kept from the old body. */
export function frameOf(old: OldBody, options: Options): Frame {
  const kept = isBlank(old.below) ? "" : old.below.replace(/^\s*\n/, "").replace(/[ \t]*$/, "");
  const footer = options.tocFooterContent ? `${options.tocFooterContent}\n` : kept;
  return { above: `${headOf(old.above.trimEnd(), options)}\n\n`, below: `\n\n${footer}` };
}

/** From the end of the notice to the end of the title. */
function headOf(old: string, options: Options): string {
  const { tocHeaderContent: header, notitle, tocTitlePaddingBefore: padding } = options;
  const lines = trimEdges(old).split("\n");
  const lastLine = lines.at(-1) ?? "";
  const hasHeader = !header || old.trimStart().startsWith(header.trim());
  const hasTitle =
    !options.title || `\n${trimEdges(old)}`.endsWith(`\n${trimEdges(options.title)}`);
  const isPadded = /\n[ \t]*\n[^\n]*$/.test(old);
  if (!notitle && hasHeader && hasTitle && (!padding || isPadded)) return old;

  const oldTitle = header?.includes(lastLine) ? "" : lastLine;
  const title = notitle ? "" : options.title || oldTitle;
  const oldHeader = notitle ? "" : lines.slice(0, -1).join("\n").trimEnd();
  const gap = (padding ?? Number(isPadded)) > 0 ? "\n\n" : "\n";
  const top = header ?? oldHeader;
  return (top ? `\n${top}` : "") + (title ? gap + title : "");
}

/** Blank lines round the list are a formatter's affair. */
export function isSameFrame(a: Frame, b: Frame): boolean {
  const words = (text: string): string => text.trim().replace(/[ \t]*\n\s*/g, "\n");
  return words(a.above) === words(b.above) && words(a.below) === words(b.below);
}
