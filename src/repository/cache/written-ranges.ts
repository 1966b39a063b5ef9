// The sources of the line ranges that we wrote. Until a block is committed, nothing else tells
// which text its numbers were meant for.
import { bodyOf } from "../../core/document.js";
import type { ChangedFile } from "../../core/mentions.js";
import type { Plan } from "../../core/plan.js";
import { fixOf } from "../../core/policy.js";
import type { LineRange } from "../../text/line-ranges.js";
import { remember } from "../../text/memo.js";
import type { Repository } from "../git/repository.js";
import { readCacheFile, writeCacheFile } from "./store.js";
import { digestOf } from "./written-bodies.js";

const FILE = { name: "ranges", format: 1 };
/** The oldest sources are forgotten first. */
const MAX_CHARACTERS = 2_000_000;

export interface WrittenSource extends ChangedFile {
  /** HEAD at the time. */
  readonly head: string | undefined;
  /** A digest of the numbers and the body of each block that was made from it. */
  readonly blocks: readonly string[];
}

const keyOf = ({ first, last }: LineRange, body: string): string =>
  digestOf(`${first}-${last}\0${body}`);

/** The newest first. */
function readSources(gitDir: string): WrittenSource[] {
  return JSON.parse(readCacheFile(gitDir, FILE) ?? "[]") as WrittenSource[];
}

export function readWrittenRanges(
  gitDir: string,
): (range: LineRange, body: string) => WrittenSource | undefined {
  const sources = readSources(gitDir).reverse();
  const byKey = new Map(sources.flatMap((one) => one.blocks.map((key) => [key, one] as const)));
  return (range, body) => byKey.get(keyOf(range, body));
}

export async function recordWrittenRanges(
  { gitDir, head }: Repository,
  { statuses, changes }: Pick<Plan, "statuses" | "changes">,
): Promise<void> {
  const written = new Set(changes.map(({ before }) => before.source.path));
  const added = new Map<string, WrittenSource & { blocks: string[] }>();
  for (const status of statuses) {
    const lines = status.trace.namedLines;
    if (!lines || !written.has(status.document.source.path)) continue;
    if (status.result.kind !== "rendered" || (status.fix === undefined && fixOf(status))) continue;
    const { path, text, range } = lines;
    const source = remember(added, path, () => ({ head, path, text, blocks: [] }));
    source.blocks.push(keyOf(range, status.fix ?? bodyOf(status)));
  }
  if (added.size === 0) return;
  let size = 0;
  const kept = [...added.values(), ...readSources(gitDir)]
    .filter(({ text }) => text.length < MAX_CHARACTERS)
    .filter(({ text }) => (size += text.length) < MAX_CHARACTERS);
  await writeCacheFile(gitDir, FILE, JSON.stringify(kept));
}
