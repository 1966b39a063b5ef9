import { lstatSync, type Stats } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { exchangePendingEdits } from "../cache/pending-edits.js";
import { insideRoot, usageProblem } from "../commands/arguments.js";
import type { CommonOptions } from "../commands/result.js";
import { chain, type FileChange, type Staged, type Version } from "../git/changes.js";
import { listIndex, type Listing } from "../git/listing.js";
import type { Repository } from "../git/repository.js";
import { storeWorkFiles } from "../git/store.js";
import { once } from "../text/memo.js";

/** The files on the hook's command line. */
export class NamedFiles {
  private readonly staged: ReadonlyMap<string, Version | undefined>;
  private readonly index: () => Promise<Listing>;

  constructor(
    private readonly repository: Repository,
    { changes, intended }: Staged,
    private readonly options: CommonOptions,
  ) {
    this.staged = new Map([
      ...intended.map((path) => [path, undefined] as const),
      ...changes.map(({ path, after }) => [path, after] as const),
    ]);
    this.index = once(() => listIndex(repository));
  }

  /** Their paths from the root. */
  async resolve(files: readonly string[]): Promise<string[]> {
    const paths = [
      ...new Set(files.map((file) => insideRoot(this.repository.root, this.options.cwd, file))),
    ];
    for (const path of paths) {
      if (this.staged.has(path) || this.stat(path) || (await this.inIndex(path))) continue;
      throw usageProblem(
        `${path} is neither a file nor a command`,
        "`docs-staged --help` lists the commands.",
      );
    }
    return paths;
  }

  /** What earlier tasks of lint-staged have done to the files, which it is about to stage. */
  async pendingEdits(paths: readonly string[]): Promise<FileChange[]> {
    const { gitDir, head } = this.repository;
    const edits = await this.editsTo(paths);
    // Git gives all hooks of a commit its author date.
    const commit = [head, this.options.env.GIT_AUTHOR_DATE].join();
    const announced = await exchangePendingEdits(gitDir, { commit, edits });
    const others = new Set(
      announced.map(({ path }) => path).filter((path) => !paths.includes(path)),
    );
    const confirmed = (await this.editsTo([...others])).filter((edit) =>
      announced.some((notice) => isDeepStrictEqual(notice, edit)),
    );
    return [...edits, ...confirmed];
  }

  private async editsTo(paths: readonly string[]): Promise<FileChange[]> {
    const files = [];
    for (const path of paths) {
      const before = await this.inIndex(path);
      if (before?.mode.startsWith("100") && this.stat(path)?.isFile()) files.push({ path, before });
    }
    const oids = await storeWorkFiles(
      this.repository,
      files.map(({ path }) => path),
    );
    return chain(
      files.map((file, at) => ({
        ...file,
        after: { mode: file.before.mode, oid: oids[at] ?? "" },
      })),
    );
  }

  private async inIndex(path: string): Promise<Version | undefined> {
    return this.staged.has(path) ? this.staged.get(path) : (await this.index()).entry(path);
  }

  private stat(path: string): Stats | undefined {
    return lstatSync(join(this.repository.root, path), { throwIfNoEntry: false });
  }
}
