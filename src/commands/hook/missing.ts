// A provider, a file or a value that the commit needs and does not have.
import { describePlace, type Diagnostic, type Finding } from "../../core/diagnostic.js";
import type { Definition } from "../../core/docs.js";
import { bodyOf, diagnosticAt, placeOf } from "../../core/document.js";
import { MissingFile, MissingOutput, StoredElsewhere } from "../../core/files.js";
import type { History } from "../../core/history.js";
import { fixOf, type Rendering } from "../../core/policy.js";
import type { Snapshot } from "../../core/snapshot.js";
import { Disk } from "../../repository/snapshots/disk.js";
import { shellWord } from "../../text/quoting.js";
import type { HookRun } from "./hook-run.js";

function notStaged(what: string, path: string): Pick<Diagnostic, "message" | "remedy"> {
  return {
    message: `${what} is in the work tree, but is not staged`,
    remedy: `If it belongs in the commit, run: git add -- ${shellWord(path)}`,
  };
}

/** Says why a file is missing from the commit, where that can be told. */
export async function explainFailure(
  error: Diagnostic,
  { result }: Rendering,
  run: HookRun,
  snapshot: Snapshot,
): Promise<Diagnostic> {
  if (result.kind !== "failed" || !(result.error instanceof MissingFile)) return error;
  const { path, absence } = result.error;
  if (absence.spelt !== undefined) return error;
  if (new Disk(run.repository.root).isFile(path)) {
    const { message, remedy } = (await snapshot.isIgnored(path))
      ? new MissingFile(path, { ignored: true }).finding
      : notStaged(path, path);
    return { ...error, message, remedy };
  }
  if (!run.commit.changes.some((change) => change.path === path)) return error;
  const message = `this commit removes or renames ${path}, which is still in use here`;
  return { ...error, message, remedy: "Point this at the new path, remove it, or keep the file." };
}

/** A warning if the block reads what no commit holds: build output, or a file in Git LFS. */
export function unseenInput(rendering: Rendering, { commit }: HookRun): Diagnostic | undefined {
  const error = rendering.result.kind === "failed" ? rendering.result.error : undefined;
  if (error instanceof StoredElsewhere) {
    const message = `${error.message}, so the block keeps its text`;
    return { ...error.finding, severity: "warning", message, place: placeOf(rendering) };
  }
  if (!(error instanceof MissingOutput)) return undefined;
  const { path } = error;
  // A file that the commit removes was tracked, and is no build output.
  if (commit.changes.some((change) => change.path === path)) return undefined;
  return diagnosticAt(rendering, "warning", {
    code: "unseen-output",
    message: `${path} is not in the commit, so the block keeps its text`,
    remedy: "If it is build output, run `docs-staged update` after a build. If not, stage it.",
  });
}

/** An error if the commit leaves a consumer without a provider. An older orphan is only a warning. */
export async function lostProvider(
  rendering: Rendering,
  history: History,
  definers: () => Promise<Definers>,
): Promise<Diagnostic | undefined> {
  const warning = rendering.trace.orphaned;
  if (!warning) return undefined;
  const former = await history.render(rendering);
  if (former?.trace.orphaned) return undefined;

  const { name } = rendering.block;
  const error: Diagnostic = { ...warning, severity: "error", place: placeOf(rendering) };
  if (former?.trace.origin) {
    return {
      ...error,
      message: `this commit removes the provider "${name}" (${describePlace(former.trace.origin)}), which this block uses`,
      remedy: "Keep the provider, or rename or remove this block in the same commit.",
    };
  }
  const [definition] = (await definers()).get(rendering.document.project.folder)?.get(name) ?? [];
  const unstaged = definition?.document.source.path;
  return unstaged === undefined
    ? error
    : { ...error, ...notStaged(`the provider "${name}" of ${unstaged}`, unstaged) };
}

/** Blocks the commit for each missing value that the block did not print before it. */
export async function newHoles(rendering: Rendering, history: History): Promise<Diagnostic[]> {
  const { trace, result } = rendering;
  const flaws = trace.findings("flaw");
  if (flaws.length === 0 || result.kind !== "rendered") return [];
  const former = await history.render(rendering);
  // HEAD's commands are not run, so a hole counts as old only if the text has not changed.
  if (former?.trace.deferred && bodyOf(former) === (fixOf(rendering) ?? bodyOf(rendering)))
    return [];
  const old = former?.trace.deferred ? [] : (former?.trace.findings("flaw") ?? []);
  const isNew = (flaw: Finding): boolean => !old.some(({ message }) => message === flaw.message);
  return flaws.filter(isNew).map((flaw) => diagnosticAt(rendering, "blocker", flaw));
}

/** The providers of each project, by its folder. */
export type Definers = ReadonlyMap<string, ReadonlyMap<string, readonly Definition[]>>;

export async function definersInWorkTree({ options }: HookRun): Promise<Definers> {
  const { withWorkTree } = await import("../../session/work-tree.js");
  return withWorkTree({ ...options, trusted: false }, async ({ docs }) => {
    const entries = docs.projects.map(
      async (project) => [project.folder, await docs.catalogue(project)] as const,
    );
    return new Map(await Promise.all(entries));
  });
}
