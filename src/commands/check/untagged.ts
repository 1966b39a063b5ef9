import type { Docs } from "../../core/docs.js";
import { scanDocument, type Document } from "../../core/document.js";
import { isMarkdown } from "../../text/paths.js";
import { sourceFromBytes } from "../../text/source.js";

/** The Markdown files among `paths` that must hold tags, and that a search has not `found`. */
export async function untaggedAmong(
  docs: Docs,
  paths: readonly string[],
  found: readonly Document[],
): Promise<Document[]> {
  const tagged = new Set(found.map(({ source }) => source.path));
  const documents = [];
  for (const path of paths) {
    if (!isMarkdown(path) || tagged.has(path)) continue;
    const project = docs.projectOf(path);
    if (!(await project.expectsTags(path))) continue;
    const entry = await docs.snapshot.read(path);
    const source = entry?.kind === "file" ? sourceFromBytes(path, entry.bytes) : undefined;
    if (source) documents.push(await scanDocument(source, project));
  }
  return documents;
}
