// Tags in source files, where each line of a doc comment starts with a prefix.
import type { Config } from "../../config/config.js";
import { findPlainComments, type Comment } from "../../formats/markdown/comments.js";
import { partitionPoint } from "../../text/binary-search.js";
import type { Span } from "../../text/source.js";

const COMMENT_PREFIX = /^[ \t]*(?:\/\/\/!|\/\/!|\/\/\/|\/\/|##|#|\* |\*\*|\*|;|--) ?/;

/** The indentation, comment marker and space that start a line; empty if it has no marker. */
export function commentPrefix(line: string): string {
  return COMMENT_PREFIX.exec(line)?.[0] ?? "";
}

type FenceRule = NonNullable<Config["exclude"]>["markdownCodeblocks"];

export function findSourceComments(text: string, skipFences: FenceRule): Comment[] {
  const comments = findPlainComments(text);
  if (skipFences === undefined || skipFences === false) return comments;
  const words = skipFences === true ? [""] : [skipFences].flat();
  const fences = findFences(text).filter(({ info }) => words.some((word) => info.includes(word)));
  return comments.filter(({ start }) => {
    const fence = fences[partitionPoint(fences, ({ end }) => end <= start)];
    return !fence || start < fence.start;
  });
}

function findFences(text: string): (Span & { info: string })[] {
  const fences = [];
  let open: { start: number; run: string; info: string } | undefined;
  let start = 0;
  for (const line of text.split("\n")) {
    const content = line.slice(commentPrefix(line).length).trim();
    const run = /^(?:`{3,}|~{3,})/.exec(content)?.[0];
    const info = content.slice(run?.length);
    if (run && !open && !info.includes("`")) open = { start, run, info };
    else if (open && run?.startsWith(open.run) && (info === "" || info.startsWith("<!--"))) {
      fences.push({ ...open, end: start });
      open = undefined;
    }
    start += line.length + 1;
  }
  return fences;
}
