// Cases in which a hook manager would turn a correct fix into lost or leaked work.
import fs from "node:fs";
import { join } from "node:path";
import type { Diagnostic } from "../../core/diagnostic.js";
import { listModified } from "../../repository/git/listing.js";
import { hashWorkFiles } from "../../repository/git/store.js";
import { shellWord, unquotePath } from "../../text/quoting.js";
import { startOfFile } from "../../text/source.js";
import { commitStart, hasBackupStash, isLintStagedTask, isTaskOfRunner } from "./callers.js";
import type { HookRun } from "./hook-run.js";

const BY_HAND = "Run `docs-staged` by hand, which stages the fix safely, and commit again.";

const LINT_STAGED_16_PATCH = "lint-staged_unstaged.patch";
const LEFTHOOK_PATCH = join("info", "lefthook-unstaged.patch");

interface HiddenEdit {
  readonly manager: string;
  readonly path: string;
  /** The abbreviated ids of the file without and with the hidden lines, where the patch has them. */
  readonly from: string;
  readonly to: string | undefined;
}

function blocker(path: string, message: string): Diagnostic {
  return {
    severity: "blocker",
    code: "partly-staged",
    message,
    remedy: BY_HAND,
    place: startOfFile(path),
  };
}

/** lint-staged, nano-staged and lefthook hide unstaged lines, and put them back by line number. */
export async function hiddenEdits(run: HookRun, paths: readonly string[]): Promise<Diagnostic[]> {
  const { repository, situation, commit, options } = run;
  if (!situation.inGitHook && commit.named.length === 0) return [];
  const edits = [];
  // A patch stays behind after a crash, and after lint-staged 16 has put its lines back.
  for (const edit of readPatches(repository, commitStart(options.env))) {
    const { manager, path, from } = edit;
    if (!paths.includes(path) || !fs.existsSync(join(repository.root, path))) continue;
    if (manager === "lefthook" || (await commit.inIndex(path))?.oid.startsWith(from))
      edits.push(edit);
  }
  const present = await hashWorkFiles(
    repository,
    edits.map(({ path }) => path),
  );
  return edits
    .filter(({ to }, index) => to === undefined || !present[index]?.startsWith(to))
    .map(({ manager, path }) =>
      blocker(
        path,
        `this file needs a fix, but ${manager} has hidden unstaged lines of it, and the fix would displace them`,
      ),
    );
}

/** lint-staged 17 adds every file that a task changed, unstaged edits and all. */
export async function exposedDrafts(run: HookRun, paths: readonly string[]): Promise<Diagnostic[]> {
  const { repository, commit } = run;
  if (commit.named.length === 0 && !(await isLintStagedTask(repository, run.options.env)))
    return [];
  // lint-staged has hidden the drafts of the files in its tasks, even if it names none to us.
  const own = commit.named.length > 0 ? commit.beyondIndex : commit.changes;
  const named = new Set([...commit.named, ...own.map(({ path }) => path)]);
  const unnamed = new Set(paths.filter((path) => !named.has(path)));
  if (unnamed.size === 0) return [];
  return (await listModified(repository))
    .filter((path) => unnamed.has(path))
    .map((path) =>
      blocker(
        path,
        "this file needs a fix, but has unstaged edits, which lint-staged could commit along with it",
      ),
    );
}

/** With `--no-stash`, lint-staged 16 does not put hidden lines back when a task fails. */
export async function strandedDrafts({ repository, options }: HookRun): Promise<Diagnostic[]> {
  const file = join(repository.gitDir, LINT_STAGED_16_PATCH);
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  if (!stats?.size || stats.mtimeMs < commitStart(options.env)) return [];
  if (!isTaskOfRunner() || (await hasBackupStash(repository, options.env))) return [];
  return [
    {
      severity: "note",
      code: "hidden-drafts",
      message: `lint-staged has hidden your unstaged lines in ${file}, and with --no-stash may leave them there`,
      remedy: `If they are missing, first run in the root: git apply --unidiff-zero ${shellWord(file)}`,
    },
  ];
}

function readPatches({ gitDir, commonDir }: HookRun["repository"], since: number): HiddenEdit[] {
  const runs = join(gitDir, "lint-staged");
  const files = [
    join(gitDir, LINT_STAGED_16_PATCH),
    join(gitDir, "nano-staged_partial.patch"),
    ...(fs.existsSync(runs) ? fs.readdirSync(runs) : []).map((id) =>
      join(runs, id, "unstaged.patch"),
    ),
    ...new Set([join(gitDir, LEFTHOOK_PATCH), join(commonDir, LEFTHOOK_PATCH)]),
  ];
  return files
    .filter((file) => fs.existsSync(file) && fs.statSync(file).mtimeMs >= since)
    .flatMap((file) => {
      const manager = /(lefthook|nano-staged)[^\\/]*$/.exec(file)?.[1] ?? "lint-staged";
      const sections = fs
        .readFileSync(file, "utf8")
        .split(/^diff --git /m)
        .slice(1);
      return sections.map((section) => {
        // The first line names the file twice: "a/PATH b/PATH".
        const names = section.slice(0, section.indexOf("\n"));
        const path = unquotePath(names.slice(0, (names.length - 1) / 2)).slice("a/".length);
        const [, from = "", to] = /^index (\w+)\.\.(\w+)/m.exec(section) ?? [];
        return { manager, path, from, to };
      });
    });
}
