import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { unscanned } from "../core/document.js";
import { storedSource } from "../core/files.js";
import { holds } from "../core/snapshot.js";
import type { CommonOptions } from "../session/result.js";
import { remember } from "../text/memo.js";
import type { Client } from "./client.js";
import { Echoes } from "./echoes.js";
import { fileOfUri, pathBelow, realFile } from "./file-uris.js";
import { HandEdits } from "./hand-edits.js";
import type { OpenFile } from "./open-files.js";
import { Round } from "./round.js";
import type { Settings } from "./settings.js";
import { View, type Scene } from "./view.js";

/** An open work tree holds a git process, so it is not kept for long. */
const IDLE_MS = 2000;

/** The editor's folders and open files. It gives each request its view of them. */
export class Workspace {
  readonly echoes = new Echoes();
  /** By URI, with the one that changed last at the end. */
  private readonly files = new Map<string, OpenFile>();
  private readonly views = new WeakMap<Scene, Map<string, Promise<View | undefined>>>();
  /** The files of each work tree when it was last opened, by its root. */
  private readonly listings = new Map<string, readonly string[]>();
  private round: Round | undefined;

  constructor(
    readonly options: CommonOptions,
    readonly settings: Settings,
    private readonly client: Client,
  ) {}

  get openFiles(): OpenFile[] {
    return [...this.files.values()];
  }

  /** False for a document that is no file, such as an editor's own log. */
  setText(uri: string, text: string, version: number): boolean {
    const file = fileOfUri(uri);
    if (file === undefined) return false;
    const handEdits = this.files.get(uri)?.handEdits ?? new HandEdits();
    this.close(uri);
    this.files.set(uri, { uri, file, text, version, handEdits });
    return true;
  }

  close(uri: string): boolean {
    this.forgetFiles();
    return this.files.delete(uri);
  }

  /** Has the next request read the files anew. */
  forgetFiles(): void {
    this.round?.end();
  }

  /** Whether a work tree had this file when it was last opened. An ignored file is in none. */
  lists(file: string): boolean {
    return [...this.listings].some(([root, paths]) => holds(paths, pathBelow(root, file) ?? ""));
  }

  /** Gives undefined for a document that is no text file of a project. */
  async withView<T>(uri: string, work: (view: View) => T | Promise<T>): Promise<T | undefined> {
    const file = fileOfUri(uri);
    const cwd = file === undefined ? undefined : this.folderFor(file);
    if (file === undefined || cwd === undefined) return undefined;
    const text = this.files.get(uri)?.text;
    return this.inOneRound(async (round) => {
      const scene = await round.sceneAt(cwd);
      const views = this.views.get(scene) ?? new Map<string, Promise<View | undefined>>();
      this.views.set(scene, views);
      const view = await remember(views, uri, () => this.viewOf(file, text, scene));
      return view && work(view);
    });
  }

  /** The views that `work` asks for share their work trees, unless something changes meanwhile. */
  inOneRound<T>(work: (round: Round) => Promise<T>): Promise<T> {
    if (!this.round || this.round.isOver) {
      // Where nothing reports a change on disk, only requests that overlap may share a round.
      const idleMs = this.client.offers.watchesFiles ? IDLE_MS : 0;
      const options = { ...this.options, trusted: this.settings.trusted };
      this.round = new Round(options, this.openFiles, idleMs);
    }
    const { round } = this;
    return this.settings.trusted ? this.echoes.during(() => round.use(work)) : round.use(work);
  }

  /** Where to open the work tree of a file: in the editor's folder, or in a repository inside that. */
  private folderFor(file: string): string | undefined {
    const { folders, sendsEveryFile } = this.settings;
    const holding = folders.map(realFile).filter((one) => pathBelow(one, file) !== undefined);
    const start = dirname(realFile(file));
    // Such an editor also sends the files of other projects, for which its trust does not speak.
    if (holding.length === 0) return sendsEveryFile && folders.length > 0 ? undefined : start;
    let folder = start;
    const isTop = (): boolean => holding.includes(folder) || existsSync(join(folder, ".git"));
    while (!isTop() && folder !== dirname(folder)) folder = dirname(folder);
    return isTop() ? folder : holding[0];
  }

  private async viewOf(
    file: string,
    text: string | undefined,
    scene: Scene,
  ): Promise<View | undefined> {
    const { root, docs } = scene.workTree;
    this.listings.set(root, docs.snapshot.list());
    const path = pathBelow(root, file);
    // The file may be open under a second name, with other text.
    if (path === undefined || (text !== undefined && scene.open.get(path)?.text !== text))
      return undefined;
    const scanned = await docs.document(path);
    const source = scanned?.source ?? (await storedSource(docs.snapshot, path));
    const document = scanned ?? (source && unscanned(source, docs.projectOf(path)));
    return document && new View(document, scene, this.client, this.settings);
  }
}
