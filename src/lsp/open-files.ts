import { dirname, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { fileOf } from "../repository/snapshots/overlay.js";
import { withWorkTree, type WorkTreeOptions } from "../session/work-tree.js";
import type { View } from "./analysis.js";
import { pathOfUri, uriOfPath } from "./positions.js";

/** The text of the editor's buffers, saved or not. */
export class OpenFiles {
  readonly texts = new Map<string, string>();

  constructor(
    private readonly options: WorkTreeOptions,
    /** The folder that the editor has open. */
    private readonly folder: string | undefined,
  ) {}

  /** Gives undefined for a document that cannot hold blocks. */
  async withView<T>(uri: string, work: (view: View) => T | Promise<T>): Promise<T | undefined> {
    if (!uri.startsWith("file:")) return undefined;
    const file = fileURLToPath(uri);
    const cwd =
      this.folder !== undefined && file.startsWith(this.folder + sep) ? this.folder : dirname(file);
    const texts = [...this.texts];
    const urisByPath = new Map<string, string>();
    const unsaved: WorkTreeOptions["unsaved"] = (root) => {
      const entries = texts.flatMap(([open, text]) => {
        const path = pathOfUri(root, open);
        if (path === undefined) return [];
        urisByPath.set(path, open);
        return [[path, fileOf(Buffer.from(text))] as const];
      });
      return new Map(entries);
    };

    return withWorkTree({ ...this.options, cwd, unsaved }, async (workTree) => {
      const path = pathOfUri(workTree.root, uri);
      const document = path === undefined ? undefined : await workTree.docs.document(path);
      const uriOf = (other: string): string =>
        urisByPath.get(other) ?? uriOfPath(workTree.root, other);
      return document && work({ workTree, document, uriOf });
    });
  }
}
