import { encode } from "../text/encoding.js";
import {
  applyEdits,
  placeAt,
  slice,
  sourceFromBytes,
  splice,
  startOfFile,
  type Edit,
  type Place,
  type Source,
  type Span,
} from "../text/source.js";
import type {
  Block,
  Gravity,
  Hints,
  ProjectCode,
  ProjectSettings,
  ProvidedText,
  ReadOptions,
  RemoteSource,
  RenderContext,
  RunMode,
  Unshown,
} from "./block.js";
import type { ContextHost, RenderOptions } from "./context-host.js";
import { Problem, type Finding } from "./diagnostic.js";
import { duplicateProvider, versionOf } from "./docs.js";
import {
  blocksOverlapping,
  bodyOf,
  renderOrder,
  type Document,
  type LocatedBlock,
} from "./document.js";
import { findFile, MissingFile, notText, resolvePath } from "./files.js";
import type { NamedLines, NamedPart } from "./mentions.js";
import { fixOf } from "./policy.js";
import { pathsBelow, type Snapshot } from "./snapshot.js";
import { Trace } from "./trace.js";

async function* readersOfCommits(
  snapshot: Snapshot,
  paths: readonly string[],
): ReturnType<Hints["commitsOf"]> {
  for (const commit of await snapshot.commitsOf(paths)) {
    yield async (path) => {
      // A partial clone may lack an old version.
      const entry = await commit.read(path).catch(() => undefined);
      return entry?.kind === "file" ? sourceFromBytes(path, entry.bytes)?.text : undefined;
    };
  }
}

/** Serves one render of one block from the docs, and records it in `trace`. */
export class RecordingContext implements RenderContext {
  readonly trace = new Trace();
  readonly path: string;
  readonly root: string;
  readonly project: ProjectSettings;
  readonly mode: RunMode;

  constructor(
    private readonly host: ContextHost,
    private readonly located: LocatedBlock,
    private readonly options: RenderOptions,
  ) {
    this.path = located.document.source.path;
    this.root = host.docs.snapshot.root;
    this.project = located.document.project;
    this.mode = host.policy.mode ?? {};
  }

  locate(written: string, folder: string, projectFolder: string): string {
    const start = /^[/\\]/.test(written) ? projectFolder : folder;
    // Recorded first, since a page that has moved up may now point outside the repository.
    this.trace.namedPaths.set(written, { start });
    const path = resolvePath(written, folder, projectFolder);
    this.trace.namedPaths.set(written, { start, path });
    return path;
  }

  follows(part: NamedPart | NamedLines): void {
    if ("range" in part) this.trace.namedLines = part;
    else this.trace.namedParts.push(part);
  }

  async read(path: string, options?: ReadOptions): Promise<string> {
    const text = await this.readText(path, this.trace.files, options);
    if (text !== undefined) return text;
    throw await MissingFile.from(this.host.docs.snapshot, path);
  }

  readIfPresent(path: string): Promise<string | undefined> {
    return this.readText(path, this.trace.files);
  }

  async peek(path: string): Promise<string | undefined> {
    return (await this.stored(path, this.trace.files))?.text;
  }

  async consult(path: string): Promise<string> {
    const text = await this.readText(path, this.trace.parts, { ignoredToo: true });
    if (text === undefined) throw await MissingFile.from(this.host.docs.snapshot, path);
    return text;
  }

  async readBytes(path: string, { ignoredToo = false } = {}): Promise<Buffer | undefined> {
    const touch = (input: string): unknown => this.trace.files.add(input);
    const file = await findFile(this.host.docs.snapshot, path, { ignoredToo, touch });
    if (!file) return undefined;
    this.trace.origin ??= startOfFile(file.path);
    const document = await this.host.docs.document(file.path);
    const edits = document ? await this.editsTo(document, document.blocks) : [];
    return document && edits.length > 0 ? encode(applyEdits(document.source, edits)) : file.bytes;
  }

  list(folder: string): readonly string[] {
    const { snapshot } = this.host.docs;
    this.trace.folders.push(folder);
    return pathsBelow(snapshot.list(), folder).filter((path) => snapshot.isTracked(path));
  }

  async provider(name: string): Promise<ProvidedText | undefined> {
    const definitions = await this.host.docs.definitions(this.located.document.project, name);
    this.trace.providers.set(name, undefined);
    for (const { document } of definitions) this.trace.parts.add(document.source.path);
    const duplicate = duplicateProvider(definitions);
    if (duplicate) throw duplicate;
    if (!definitions[0]) return undefined;

    const { document, provider } = definitions[0];
    const { source } = document;
    const stored = slice(source.text, provider.body);
    const place = placeAt(source, provider.open.start);
    this.trace.providers.set(name, { place, version: versionOf(definitions[0]) });
    this.trace.origin ??= place;
    if (provider.fault) throw new Problem(provider.fault);
    if (source.encoding === "unknown") throw notText(source.path, source);
    const shift = provider.body.start;
    const edits = (await this.editsTo(document, blocksOverlapping(document, provider.body))).map(
      ({ start, end, text }) => ({ start: start - shift, end: end - shift, text }),
    );
    return { source, provider, text: splice(stored, edits) };
  }

  body(): string {
    this.trace.readsOwnBody = true;
    return this.options.body ?? bodyOf(this.located);
  }

  ownText(): string {
    this.trace.isOwnText = true;
    return this.body();
  }

  async document(pending: "kept" | "empty" = "kept"): Promise<{ text: string; body: Span }> {
    const { document, block } = this.located;
    this.host.budget.chargeRereading(this.located);
    this.trace.readsOwnFile = true;
    const earlier = document.blocks.filter((other) => renderOrder(other, block) < 0);
    const later = document.blocks.filter((other) => renderOrder(other, block) > 0);
    const own = pending === "empty" ? "" : (this.options.body ?? bodyOf(this.located));
    const edits = [
      ...(await this.editsTo(document, earlier)),
      ...(pending === "empty" ? later.map(({ body }) => ({ ...body, text: "" })) : []),
      { ...block.body, text: own },
    ].sort((a, b) => a.start - b.start);

    const start = edits
      .filter((edit) => edit.start < block.body.start)
      .reduce((at, edit) => at + edit.text.length - (edit.end - edit.start), block.body.start);
    return { text: splice(document.source.text, edits), body: { start, end: start + own.length } };
  }

  readonly hints: Hints = {
    committed: async () =>
      (await this.host.policy.history?.document(this.located.document))?.source.text,
    wasNotInSync: async () => {
      const { history } = this.host.policy;
      const former = await history?.render(this.located);
      return former ? !former.trace.deferred && fixOf(former) !== undefined : history !== undefined;
    },
    previous: async (path) => this.host.policy.previous?.(this.located, path),
    commitsOf: (paths) => readersOfCommits(this.host.docs.snapshot, paths),
    providerNames: async () => [
      ...(await this.host.docs.catalogue(this.located.document.project)).keys(),
    ],
    peers: async () => {
      const { document, block } = this.located;
      const isPeer = ({ source, project, blocks }: Document): boolean =>
        source.path !== this.path &&
        project === document.project &&
        blocks.some(({ dialect, name }) => dialect === block.dialect && name === block.name);
      return (await this.host.docs.all()).filter(isPeer).map(({ source }) => source);
    },
  };

  outside<T>(source: ProjectCode | RemoteSource, action: () => Promise<T>, standIn: T): Promise<T> {
    // A script with no declared inputs is run at once, since only that shows what it reads.
    const isWatched =
      this.mode.watchesScripts && source.kind === "code" && source.reads && !source.inputs;
    if (this.options.live || isWatched) {
      this.trace.outside.push(source);
      const started = Date.now();
      return action().finally(() => (this.trace.outsideTime += Date.now() - started));
    }
    this.trace.outside.push(source.kind === "code" ? { ...source, reads: undefined } : source);
    this.trace.deferred = true;
    return Promise.resolve(standIn);
  }

  declare(code: ProjectCode): void {
    this.trace.outside.push(code);
  }

  comesFrom(place: Place, unshown?: Unshown): void {
    this.trace.origin = place;
    this.trace.unshown = unshown;
  }

  warn(finding: Finding, gravity: Gravity = "warning"): void {
    this.trace.said.push({ finding, gravity });
  }

  private stored(
    path: string,
    inputs: Set<string>,
    ignoredToo = false,
  ): Promise<Source | undefined> {
    const { source, touched } = this.host.textOf(path, ignoredToo, this.project.maxFileSize);
    return source.finally(() => {
      for (const input of touched) inputs.add(input);
    });
  }

  private async readText(
    path: string,
    inputs: Set<string>,
    { narrow, ignoredToo = false }: ReadOptions & { ignoredToo?: boolean } = {},
  ): Promise<string | undefined> {
    if (path === this.options.file?.path) return this.options.file.text;
    const source = await this.stored(path, inputs, ignoredToo);
    if (!source) return undefined;
    this.trace.origin ??= startOfFile(source.path);
    const document = await this.host.docs.document(source.path);
    if (!document?.blocks.length) return source.text;
    const span = narrow?.(source.text);
    const blocks = span ? blocksOverlapping(document, span) : document.blocks;
    return splice(source.text, await this.editsTo(document, blocks));
  }

  private async editsTo(document: Document, blocks: readonly Block[]): Promise<readonly Edit[]> {
    this.trace.blocks.push(blocks);
    const edits = await this.host.editsTo(document, blocks);
    if (edits.length > 0) this.trace.readsFix = true;
    return edits;
  }
}
