import type { DocumentLink } from "vscode-languageserver";
import { holds, pathsBelow } from "../core/snapshot.js";
import { slice, type Span } from "../text/source.js";
import type { View } from "./view.js";

/** A link on each path in a tag that leads to a file or a folder. */
export async function links(view: View): Promise<DocumentLink[]> {
  const { text } = view.document.source;
  const paths = view.workTree.docs.snapshot.list();
  const exists = (path: string): boolean =>
    holds(paths, path) || pathsBelow(paths, path).length > 0;
  return (await view.analysis()).statuses.flatMap(({ block, trace }) =>
    [...trace.namedPaths].flatMap(([written, { path }]) => {
      const span = findPath(text, block.open, written);
      return span && path !== undefined && exists(path)
        ? { range: view.positions.rangeOf(span), target: view.uriOf(path) }
        : [];
    }),
  );
}

/** A path may also be a word of its tag, as in `{=tree:"tree"}`, so one in quotes comes first. */
function findPath(text: string, tag: Span, written: string): Span | undefined {
  if (written === "") return undefined;
  const inTag = slice(text, tag);
  const opener = ['"', "'", "`", "=", " ", ""].find((one) => inTag.includes(one + written));
  if (opener === undefined) return undefined;
  const start = tag.start + inTag.indexOf(opener + written) + opener.length;
  return { start, end: start + written.length };
}
