import { brotliCompressSync, gzipSync } from "node:zlib";
import type { RenderContext } from "../../../core/block.js";
import { Problem } from "../../../core/diagnostic.js";
import { MissingOutput } from "../../../core/files.js";
import { LIMITS, tooLarge } from "../../../core/limits.js";

export type Compression = "none" | "gzip" | "brotli";

const COMPRESSORS = { gzip: gzipSync, brotli: brotliCompressSync };
const UNITS = ["B", "kB", "MB", "GB"];

/** The bytes in a file, which may be build output that git ignores. */
export async function measure(
  context: RenderContext,
  path: string,
  compression: Compression,
): Promise<number> {
  const bytes = await context.readBytes(path, { ignoredToo: true });
  if (!bytes) throw new MissingOutput(path);
  if (compression === "none") return bytes.length;
  const { maxFileSize, timeLimit } = context.project;
  if (bytes.length > maxFileSize) throw tooLarge(path, maxFileSize);
  if (compression === "brotli" && bytes.length > timeLimit * LIMITS.brotliPerSecond) {
    throw new Problem({
      code: "too-large",
      message: `${path} is too large for Brotli within the limit of ${timeLimit} s`,
      remedy: "Show another size, or raise `timeLimit`.",
    });
  }
  return COMPRESSORS[compression](bytes).length;
}

/** In decimal units, cut to one decimal: 1999 bytes are `1.9 kB`. */
export function formatSize(bytes: number): string {
  const step = Math.min(Math.floor((String(bytes).length - 1) / 3), UNITS.length - 1);
  return `${Math.floor((bytes * 10) / 1000 ** step) / 10} ${UNITS[step] ?? ""}`;
}
