import { Problem } from "./diagnostic.js";
import { MAX_READ_BYTES } from "./snapshot.js";

const MIB = 1024 * 1024;

export const LIMITS = {
  /** Bytes in a file that we read or write; the default of `maxFileSize`. */
  fileSize: 10 * MIB,
  /** Bytes of YAML, TOML or KDL, whose parsers take many times that in memory. */
  parsedSize: 2 * MIB,
  /** Bytes that Brotli may be given for each second of `timeLimit`. */
  brotliPerSecond: MIB / 2,
  /** Characters rendered in one run, in units of `maxFileSize`. */
  renderedFiles: 12,
  /** Characters that the blocks of one file may take in by reading that whole file. */
  rereading: 100 * MIB,
  /** Rows times columns, in a table that is made of data. */
  tableCells: 2_000_000,
  /** Blocks that wait for one another. */
  includeDepth: 64,
  /** MiniJinja's instructions in one render. */
  templateSteps: 5_000_000,
  /** For a template or a pattern, which runs without a pause. Less, once one has run over. */
  computeSeconds: 3,
  /** For a command, a plugin or a fetch; the default of `timeLimit`. */
  seconds: 8,
  /** For a script config to load, which may have much to compile. */
  loadSeconds: 24,
} as const;

export function tooLarge(what: string, limit: number): Problem {
  return new Problem({
    code: "too-large",
    message: `${what} is over the limit of ${limit} bytes`,
    remedy:
      limit === MAX_READ_BYTES
        ? "Make it smaller, or list it under `exclude.patterns`."
        : "Make it smaller, exclude the file, or raise `maxFileSize` in the config.",
  });
}
