import { FEW_FILES, type Entry, type Snapshot } from "../../core/snapshot.js";
import { once, remember } from "../../text/memo.js";
import type { FileChange, Version, VersionOf } from "../git/changes.js";
import { isIgnored, latestCommitsOf, listCommit, listIndex } from "../git/listing.js";
import type { Content, ObjectReader } from "../git/objects.js";
import type { AbsentBlobs } from "../git/partial-clone.js";
import type { Repository } from "../git/repository.js";
import { grepMarkers } from "../git/search.js";
import { Trees } from "../git/trees.js";
import { overlay } from "./overlay.js";

const LINK_MODE = "120000";
const SUBMODULE_MODE = "160000";
/** The hook reads a file as staged, as in HEAD, and to fix it. Most often those are one blob. */
const MAX_KEPT_BYTES = 1024 * 1024;
const MAX_COMMITS = 1000;

/** Makes snapshots of what git has stored: the index, a commit, or either with changes. */
export class GitObjects {
  private readonly kept = new Map<string, Content>();
  private keptBytes = 0;
  private readonly failures: unknown[] = [];
  private readonly ignored = new Map<string, Promise<boolean>>();
  private readonly isIgnored = (path: string): Promise<boolean> =>
    remember(this.ignored, path, () => isIgnored(this.repository, path));

  constructor(
    private readonly repository: Repository,
    private readonly objectReader: ObjectReader,
    private readonly absent: AbsentBlobs,
  ) {}

  async read(
    wanted: Version | undefined | Promise<Version | undefined>,
  ): Promise<Entry | undefined> {
    try {
      const version = await wanted;
      if (!version || version.mode === SUBMODULE_MODE || this.absent.defer(version.oid)) {
        return undefined;
      }
      const blob = await this.blob(version.oid);
      if (blob === "huge") return { kind: "huge" };
      return version.mode === LINK_MODE
        ? { kind: "link", target: blob.toString() }
        : { kind: "file", bytes: blob };
    } catch (error) {
      this.failures.push(error);
      throw error;
    }
  }

  /** The pipeline takes a failed read for the fault of one file, which a commit may pass over. */
  requireAllRead(): void {
    if (this.failures.length > 0) throw this.failures[0];
  }

  /** For reads whose failure is no failure of the run, as of old versions in a partial clone. */
  optional(): GitObjects {
    return new GitObjects(this.repository, this.objectReader, this.absent);
  }

  commit(commit: string): Snapshot {
    const trees = new Trees(this.objectReader, commit);
    return {
      root: this.repository.root,
      list: once(() => listCommit(this.repository, commit)),
      read: (path) => this.read(trees.version(path)),
      search: (paths, markers) => this.search({ commit }, paths, markers),
      commitsOf: (paths) => this.commitsOf(paths, commit),
      isIgnored: this.isIgnored,
      isTracked: () => true,
    };
  }

  index(versionOf: VersionOf): Snapshot {
    return {
      root: this.repository.root,
      list: once(() => listIndex(this.repository)),
      read: (path) => this.read(versionOf(path)),
      search: (paths, markers) => this.search("index", paths, markers),
      commitsOf: (paths) => this.commitsOf(paths),
      isIgnored: this.isIgnored,
      isTracked: () => true,
    };
  }

  /** Serves `Snapshot.commitsOf`. */
  async commitsOf(paths: readonly string[], start = "HEAD"): Promise<Snapshot[]> {
    const objects = this.optional();
    const commits = await latestCommitsOf(this.repository, paths, [start], MAX_COMMITS);
    return commits.map((commit) => objects.commit(commit));
  }

  changed(base: Snapshot, changes: readonly FileChange[]): Snapshot {
    const reads = changes.map(
      ({ path, after }) => [path, after && (() => this.read(after))] as const,
    );
    return overlay(base, new Map(reads));
  }

  private async search(
    where: "index" | { commit: string },
    paths: readonly string[],
    markers: readonly string[],
  ): Promise<readonly string[]> {
    return paths.length <= FEW_FILES || this.absent.any
      ? paths
      : grepMarkers(this.repository, where, paths, markers);
  }

  private async blob(oid: string): Promise<Content> {
    const kept = this.kept.get(oid);
    if (kept) return kept;
    const blob = await this.objectReader.read(oid);
    if (blob !== "huge" && this.keptBytes + blob.length <= MAX_KEPT_BYTES) {
      this.kept.set(oid, blob);
      this.keptBytes += blob.length;
    }
    return blob;
  }
}
