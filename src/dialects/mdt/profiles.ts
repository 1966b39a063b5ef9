// Versions of mdt lay some text out differently. A body in the form of either is in sync.
import type { Config } from "../../config/config.js";
import { codeSpan } from "../../formats/markdown/code.js";

export interface Profile {
  /** What holds with no `padding` table. */
  readonly padding: NonNullable<Config["padding"]>;
  /** Whether blank lines go under a line break that the text starts with, and not before it. */
  readonly padsUnderBreak: boolean;
  /** Whether a closing tag keeps an indent with no comment marker, and in Markdown nothing else. */
  readonly keepsIndent: boolean;
  /** Whether data that is plain text loses its last line break. */
  readonly trimsText: boolean;
  readonly codeSpan: (text: string) => string;
}

export const V0_9_1: Profile = {
  padding: { before: 0, after: false },
  padsUnderBreak: false,
  keepsIndent: false,
  trimsText: false,
  codeSpan,
};

export const V0_9_7: Profile = {
  padding: { before: 0, after: 0 },
  padsUnderBreak: true,
  keepsIndent: true,
  trimsText: true,
  codeSpan(text) {
    const runs = new Set(text.match(/`+/g));
    let ticks = "`";
    while (runs.has(ticks)) ticks += "`";
    const gap = text.startsWith("`") || text.endsWith("`") ? " " : "";
    return ticks + gap + text + gap + ticks;
  },
};
