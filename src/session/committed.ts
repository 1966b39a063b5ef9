import type { Document } from "../core/document.js";
import { once } from "../text/memo.js";
import { sourceFromBytes } from "../text/source.js";
import type { WorkTree } from "./work-tree.js";

/** Reads a document of the work tree as HEAD has it. Git is not asked until a block needs that. */
export function committedIn({
  git,
}: WorkTree): (document: Document) => Promise<string | undefined> {
  const head = once(() =>
    git?.repository.head ? git.objects.commit(git.repository.head) : undefined,
  );
  return async ({ source: { path } }) => {
    const entry = await head()?.read(path);
    return entry?.kind === "file" ? sourceFromBytes(path, entry.bytes)?.text : undefined;
  };
}
