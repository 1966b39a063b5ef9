// The protocol has no way to tint text, so a client that can is told where the generated text is.
import { NotificationType, type Range } from "vscode-languageserver";
import { slice } from "../text/source.js";
import type { View } from "./view.js";

interface GeneratedText {
  readonly uri: string;
  /** The version of the document that the ranges are in. */
  readonly version: number;
  readonly ranges: readonly Range[];
}

export const GENERATED_TEXT = new NotificationType<GeneratedText>("docs-staged/generatedText");

/** The body of each block, less what it has of the lines on which its tags stand alone. */
export async function generatedRanges(view: View): Promise<Range[]> {
  return (await view.analysis()).statuses.flatMap(({ block, trace }) => {
    if (trace.isOwnText) return [];
    const body = slice(view.document.source.text, block.body);
    const start = block.body.start + (body.startsWith("\n") ? 1 : 0);
    const lastBreak = body.lastIndexOf("\n");
    const endsLine = lastBreak >= 0 && !/[\p{L}\p{N}]/u.test(body.slice(lastBreak));
    const end = endsLine ? block.body.start + lastBreak : block.body.end;
    return start < end ? view.positions.rangeOf({ start, end }) : [];
  });
}
