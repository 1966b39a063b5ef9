// The record of bodies that we wrote, which tells our own stale text from a person's edit.
import { crc32 } from "node:zlib";
import type { Change } from "../../core/plan.js";
import { withoutWhiteSpace } from "../../text/lines.js";
import { readCacheFile, writeCacheFile } from "./store.js";

const FILE = { name: "written", format: 1 };
/** The oldest are forgotten first. */
const MAX_BODIES = 20_000;

/** It has only to tell bodies apart by accident, and `node:crypto` is slow to load. */
export function digestOf(body: string): string {
  const text = withoutWhiteSpace(body);
  return `${text.length.toString(36)}.${crc32(text).toString(36)}`;
}

function readDigests(gitDir: string): readonly string[] {
  return JSON.parse(readCacheFile(gitDir, FILE) ?? "[]") as string[];
}

export function readWrittenBodies(gitDir: string): (body: string) => boolean {
  const digests = new Set(readDigests(gitDir));
  return (body) => digests.has(digestOf(body));
}

/** A tag counts as ours only in one file, and only until the next commit. */
export function tagRecord(head: string | undefined, path: string, tag: string): string {
  return [head, path, tag].join("\0");
}

/** The body that a block had when the hook left an edit of it in the work tree. */
export function sparedRecord(path: string, body: string): string {
  return `${path}\0${body}`;
}

/** A body whose edit `keep` has carried to its source. */
export function keptRecord(path: string, body: string): string {
  return `kept\0${path}\0${body}`;
}

export async function recordWrittenBodies(
  gitDir: string,
  changes: readonly Change[],
  more: readonly string[] = [],
): Promise<void> {
  const bodies = new Set([...changes.flatMap(({ fixes }) => [...fixes.values()]), ...more]);
  if (bodies.size === 0) return;
  const added = new Set([...bodies].map(digestOf));
  const kept = readDigests(gitDir).filter((digest) => !added.has(digest));
  await writeCacheFile(gitDir, FILE, JSON.stringify([...kept, ...added].slice(-MAX_BODIES)));
}
