import { lstatSync, type Stats } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { exchangePendingEdits } from "../cache/pending-edits.js";
import { insideRoot, usageProblem } from "../commands/arguments.js";
import type { CommonOptions } from "../commands/result.js";
import { chain, type FileChange, type Staged, type VersionOf } from "../git/changes.js";
import type { Repository } from "../git/repository.js";
import { storeWorkFiles } from "../git/store.js";

/** The files on the hook's command line. */
export class NamedFiles {
  constructor(
    private readonly repository: Repository,
    private readonly inIndex: VersionOf,
    private readonly options: CommonOptions,
  ) {}

  /** Their paths from the root. */
  async resolve(files: readonly string[], { changes, intended }: Staged): Promise<string[]> {
    const staged = new Set([...changes.map(({ path }) => path), ...intended]);
    const paths = [
      ...new Set(files.map((file) => insideRoot(this.repository.root, this.options.cwd, file))),
    ];
    for (const path of paths) {
      if (staged.has(path) || this.stat(path) || (await this.inIndex(path))) continue;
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

  private stat(path: string): Stats | undefined {
    return lstatSync(join(this.repository.root, path), { throwIfNoEntry: false });
  }
}
