import { join } from "node:path";
import type { Location, Position, WorkspaceEdit } from "vscode-languageserver";
import type { Block, Provider } from "../core/block.js";
import { extentOf, type Document } from "../core/document.js";
import { readSource } from "../core/files.js";
import type { WorkTree } from "../session/work-tree.js";
import { once, remember } from "../text/memo.js";
import { extensionOf } from "../text/paths.js";
import {
  contains,
  sourceFromText,
  type Edit,
  type Place,
  type Source,
  type Span,
} from "../text/source.js";
import { analyse } from "./analysis.js";
import type { Client, Destination } from "./client.js";
import { uriOfFile } from "./file-uris.js";
import type { OpenFile } from "./open-files.js";
import { Positions } from "./positions.js";
import type { Settings } from "./settings.js";

/** A work tree at one moment, with the text of the open files laid over it. */
export interface Scene {
  readonly workTree: WorkTree;
  /** By path. */
  readonly open: ReadonlyMap<string, OpenFile>;
}

export interface FileEdits {
  readonly source: Source;
  readonly edits: readonly Edit[];
}

export interface Cursor {
  readonly offset: number;
  readonly block: Block | undefined;
  readonly provider: Provider | undefined;
}

/** The file that a request is about, in its scene. It may hold no tags. */
export class View {
  readonly workTree: WorkTree;
  readonly positions: Positions;
  /** Renders the file's blocks, once for all requests. */
  readonly analysis = once(() =>
    analyse(this.workTree, this.document, this.scene.open.get(this.path)?.handEdits),
  );

  private readonly knownPositions = new Map<Source, Positions>();

  constructor(
    readonly document: Document,
    readonly scene: Scene,
    readonly client: Client,
    private readonly settings: Settings,
  ) {
    this.workTree = scene.workTree;
    this.positions = this.positionsIn(document.source);
  }

  get path(): string {
    return this.document.source.path;
  }

  cursorAt(position: Position): Cursor {
    const { blocks, providers } = this.document;
    const offset = this.positions.offsetOf(position);
    const point = { start: offset, end: offset };
    return {
      offset,
      block: blocks.find((block) => contains(extentOf(block), point)),
      provider: providers.findLast((provider) => contains(extentOf(provider), point)),
    };
  }

  /** The editor's name for a file. */
  uriOf(path: string): string {
    const open = this.scene.open.get(path);
    return open?.uri ?? uriOfFile(join(this.workTree.root, path), this.settings.folders);
  }

  locationOf(source: Source, span: Span): Location {
    return { uri: this.uriOf(source.path), range: this.positionsIn(source).rangeOf(span) };
  }

  async destinationAt(place: Place): Promise<Destination> {
    const { path } = place;
    const { docs } = this.workTree;
    const source =
      (await docs.document(path))?.source ??
      (await readSource(docs.snapshot, path)) ??
      sourceFromText(path, "");
    const range = this.positionsIn(source).rangeAt(place);
    return { uri: this.uriOf(path), range, label: `${path}:${range.start.line + 1}` };
  }

  /**
   * Whether our text of a file is sure to be the editor's, so that an edit lands where it is meant
   * to. An editor sends files by their kind, and may hold unsaved text in one of another kind.
   */
  knowsTextOf(path: string): boolean {
    const { open } = this.scene;
    const kind = extensionOf(path);
    const isSentKind = [this.path, ...open.keys()].some((sent) => extensionOf(sent) === kind);
    return this.settings.sendsEveryFile || open.has(path) || (kind !== "" && isSentKind);
  }

  /** With versions where the client takes them, so that it refuses an edit of text that has changed. */
  workspaceEdit(files: readonly FileEdits[]): WorkspaceEdit {
    const documentChanges = files.map(({ source, edits }) => ({
      textDocument: {
        uri: this.uriOf(source.path),
        version: this.scene.open.get(source.path)?.version ?? null,
      },
      edits: edits.map((edit) => this.positionsIn(source).textEdit(edit)),
    }));
    if (this.client.offers.versionedEdits) return { documentChanges };
    const changes = documentChanges.map(
      ({ textDocument, edits }) => [textDocument.uri, edits] as const,
    );
    return { changes: Object.fromEntries(changes) };
  }

  private positionsIn(source: Source): Positions {
    const sent = this.scene.open.get(source.path)?.text;
    const shown = sent === `\uFEFF${source.raw}` ? sent : source.raw;
    return remember(this.knownPositions, source, () => new Positions(source, shown));
  }
}
