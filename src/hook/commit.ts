import { lstatSync } from "node:fs";
import { join } from "node:path";
import { insideRoot, usageProblem } from "../commands/arguments.js";
import { chain, stagedChanges, type FileChange } from "../git/changes.js";
import type { Repository } from "../git/repository.js";
import type { Situation } from "../git/situation.js";

/** The commit about to be made. */
export interface Commit {
  /** From HEAD to it. */
  readonly changes: readonly FileChange[];
  /** From the index to it: `git add -N` entries go, and named files come as in the work tree. */
  readonly beyondIndex: readonly FileChange[];
  /** The files named on the command line, which count as changed. */
  readonly named: readonly string[];
}

export async function readCommit(
  repository: Repository,
  situation: Situation,
  cwd: string,
  files: readonly string[],
): Promise<Commit> {
  const { changes, intended } = await stagedChanges(repository);
  const withoutIntended = intended.map((path) => ({ path }));
  if (files.length === 0) return { changes, beyondIndex: withoutIntended, named: [] };

  const named = [...new Set(files.map((file) => insideRoot(repository.root, cwd, file)))];
  const staged = new Map(changes.map(({ path, after }) => [path, after]));
  const unstaged = named.filter((path) => !staged.has(path) && !intended.includes(path));
  const index =
    unstaged.length > 0
      ? await (await import("../git/listing.js")).listIndex(repository)
      : undefined;
  const statOf = (path: string) =>
    lstatSync(join(repository.root, path), { throwIfNoEntry: false });
  for (const path of unstaged) {
    if (index?.entry(path) || statOf(path)) continue;
    throw usageProblem(
      `${path} is neither a file nor a command`,
      "`docs-staged --help` lists the commands.",
    );
  }
  if (!situation.inGitHook) return { changes, beyondIndex: withoutIntended, named };

  // lint-staged is about to stage these as earlier tasks have left them.
  const pending = named.flatMap((path) => {
    const before = staged.get(path) ?? (unstaged.includes(path) ? index?.entry(path) : undefined);
    return before?.mode.startsWith("100") && statOf(path)?.isFile() ? [{ path, before }] : [];
  });
  const { storeWorkFiles } = await import("../git/store.js");
  const oids = await storeWorkFiles(
    repository,
    pending.map(({ path }) => path),
  );
  const edits = chain(
    pending.map(({ path, before }, at) => ({
      path,
      before,
      after: { mode: before.mode, oid: oids[at] ?? "" },
    })),
  );
  return { changes: chain(changes, edits), beyondIndex: [...withoutIntended, ...edits], named };
}
