import { lstatSync, type Stats } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { exchangePendingEdits } from "../../repository/cache/pending-edits.js";
import {
  chain,
  type FileChange,
  type Staged,
  type VersionOf,
} from "../../repository/git/changes.js";
import type { Repository } from "../../repository/git/repository.js";
import type { Situation } from "../../repository/git/situation.js";
import { storeWorkFiles } from "../../repository/git/store.js";
import { insideRoot, usageProblem } from "../../session/arguments.js";
import type { CommonOptions } from "../../session/result.js";
import { isLintStagedTask, isTaskOfRunner } from "./callers.js";
import type { Readers } from "./readers.js";

/** The files on the hook's command line. */
export class NamedFiles {
  private readonly repository: Repository;

  constructor(
    private readonly readers: Readers,
    private readonly inIndex: VersionOf,
    private readonly options: CommonOptions & { readonly willStage?: boolean },
  ) {
    this.repository = readers.repository;
  }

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

  /** How the files differ from the index: what is about to be staged, and what may be a draft. */
  async unstagedEdits(
    paths: readonly string[],
    situation: Situation,
  ): Promise<{ edits: FileChange[]; doubtful: FileChange[] }> {
    if (!situation.inGitHook && !this.options.willStage) return { edits: [], doubtful: [] };
    const all = await this.editsTo(paths);
    const own =
      all.length === 0 || (await this.willBeStaged(situation))
        ? all
        : await (
            await import("./formatted-files.js")
          ).reformattingsAmong(all, this.readers, this.inIndex, this.options);
    const doubtful = all.filter((edit) => !own.includes(edit));
    return { edits: [...own, ...(await this.editsOfOtherRuns(paths, own))], doubtful };
  }

  /** The pre-commit framework hides drafts too, and stops the commit once a hook has edited a file. */
  private async willBeStaged({ underPreCommitFramework }: Situation): Promise<boolean> {
    const { willStage = false, env } = this.options;
    return (
      willStage ||
      underPreCommitFramework ||
      isTaskOfRunner() ||
      isLintStagedTask(this.repository, env)
    );
  }

  private async editsOfOtherRuns(
    paths: readonly string[],
    edits: readonly FileChange[],
  ): Promise<FileChange[]> {
    const { gitDir, head } = this.repository;
    // Git gives all hooks of a commit its author date.
    const commit = [head, this.options.env.GIT_AUTHOR_DATE].join();
    const announced = await exchangePendingEdits(gitDir, { commit, edits });
    const others = new Set(
      announced.map(({ path }) => path).filter((path) => !paths.includes(path)),
    );
    return (await this.editsTo([...others])).filter((edit) =>
      announced.some((notice) => isDeepStrictEqual(notice, edit)),
    );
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
