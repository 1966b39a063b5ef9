import { lstatSync } from "node:fs";
import { resolve, sep } from "node:path";
import type { RunMode } from "../core/block.js";
import { isError, tidy, type Diagnostic } from "../core/diagnostic.js";
import { bodyOf, diagnosticAt, type Document } from "../core/document.js";
import { makePlan, type Plan, type Progress } from "../core/plan.js";
import { isLookAlike, type Policy, type Rendering } from "../core/policy.js";
import { Renderer } from "../core/renderer.js";
import { holds, pathsBelow } from "../core/snapshot.js";
import { hasConflict } from "../formats/conflict-markers.js";
import { listUnmerged } from "../repository/git/conflicts.js";
import { insideRoot, usageProblem } from "./arguments.js";
import { parentsOf } from "./following/earlier.js";
import { mayHaveSlid, planFollowing, type Following, type Pass } from "./following/passes.js";
import type { Retagged } from "./following/retagged.js";
import { isEmptyBody } from "./respelling.js";
import { unreadConfigs } from "./unread-configs.js";
import type { WorkTree } from "./work-tree.js";

/** The files that arguments name: each is a file, a folder or a glob. None names all. */
export async function pathsNamed(
  workTree: WorkTree,
  args: readonly string[] = [],
): Promise<readonly string[]> {
  const { root, cwd, docs } = workTree;
  const all = docs.snapshot.list();
  if (args.length === 0) return all;
  const named = new Set<string>();
  for (const arg of args) {
    const matches = lstatSync(resolve(cwd, arg), { throwIfNoEntry: false })
      ? [arg]
      : await (
          await import("fast-glob")
        ).default(arg.replaceAll(sep, "/"), { cwd, onlyFiles: false, ignore: ["**/node_modules"] });
    if (matches.length === 0) {
      throw usageProblem(`nothing matches ${arg}`, "Name a file, a folder, or a glob in quotes.");
    }
    for (const path of matches.map((match) => insideRoot(root, cwd, match))) {
      for (const file of holds(all, path) ? [path] : pathsBelow(all, path)) named.add(file);
    }
  }
  return [...named];
}

export interface Selection {
  readonly documents: readonly Document[];
  /** Narrows the run to some blocks of those documents. */
  readonly selects?: (rendering: Rendering) => Promise<boolean>;
  readonly answersFor?: (document: { readonly source: { readonly path: string } }) => boolean;
  /** Whether the blocks that they show count too, in other documents. */
  readonly withShown?: boolean;
  readonly review?: Policy["review"];
  /** Whether the projects' settings, data and folders are to be checked too. */
  readonly audits?: boolean;
  /** Whether a block may run code or fetch. By default it may, in a project that is trusted. */
  readonly reachesOutside?: Policy["reachesOutside"];
  readonly mode?: RunMode;
  readonly mendLinks?: (pass: Pass) => Promise<Following>;
  readonly onProgress?: Progress;
}

/** Renders blocks of the work tree, running whatever they need. */
export async function planSelection(workTree: WorkTree, selection: Selection): Promise<Plan> {
  const { documents, selects, answersFor = () => true, onProgress } = selection;
  const chosen = new Set(documents.map(({ source }) => source.path));
  const { trusted } = workTree.docs.reader;
  const planWith = async (retagged?: Retagged): Promise<Pass> => {
    const docs = retagged?.over(workTree.docs) ?? workTree.docs;
    const renderer = new Renderer(docs, {
      selects: async (rendering) =>
        (selection.withShown === true || chosen.has(rendering.document.source.path)) &&
        (!selects || (await retagged?.reaches(rendering, docs)) === true || selects(rendering)),
      reachesOutside: selection.reachesOutside ?? (() => trusted),
      review: selection.review,
      history: workTree.git?.historyAt(),
      mode: { ...selection.mode, watchesScripts: selects !== undefined && trusted },
    });
    const present = retagged
      ? await Promise.all(
          documents.map(async (one) => (await docs.document(one.source.path)) ?? one),
        )
      : documents;
    return { ...(await makePlan(renderer, { documents: present, answersFor, onProgress })), docs };
  };
  const whole = await planFollowing(planWith, [
    (pass) => followLines(workTree, pass),
    ...(selection.mendLinks ? [selection.mendLinks] : []),
  ]);
  const plan = { ...whole, statuses: whole.statuses.filter((status) => !isLookAlike(status)) };
  const errors = selection.audits ? (await auditProjects(workTree)).filter(isError) : [];
  return {
    ...plan,
    diagnostics: tidy([
      ...plan.diagnostics,
      ...errors,
      ...unreadConfigs(workTree.docs),
      ...(await conflictsIn(plan, workTree)),
    ]),
  };
}

async function followLines({ git }: WorkTree, pass: Pass): Promise<Following> {
  // A user who empties a block asks for its line numbers to be taken as they stand.
  const suspects = pass.statuses.filter((one) => mayHaveSlid(one) && !isEmptyBody(bodyOf(one)));
  if (!git || suspects.length === 0) return { moved: [] };
  const { followAndTell } = await import("./following/ranges.js");
  const parents = await parentsOf(git, pass.docs.snapshot);
  return followAndTell(git, pass.docs, parents, suspects);
}

/** A page may also quote conflict markers, so git is asked. */
async function conflictsIn({ statuses }: Plan, { git }: WorkTree): Promise<Diagnostic[]> {
  const marked = statuses.filter((status) => hasConflict(bodyOf(status)));
  const unmerged = git && marked.length > 0 ? await listUnmerged(git.repository) : undefined;
  return marked
    .filter(({ document }) => unmerged?.has(document.source.path))
    .map((status) =>
      diagnosticAt(status, "note", {
        code: "conflict",
        message: "this block has conflict markers",
        remedy: "`docs-staged resolve` renders it from the merged sources, and stages the file.",
      }),
    );
}

export async function auditProjects({ docs, unlisted }: WorkTree): Promise<Diagnostic[]> {
  const audits = await Promise.all(docs.projects.map((project) => project.audit()));
  return [...unlisted, ...audits.flat()];
}

export const NO_BLOCKS: Diagnostic = {
  severity: "warning",
  code: "no-blocks",
  message: "no blocks were found",
  remedy:
    "`docs-staged suggest` finds copies to make into blocks, and `docs-staged doctor` finds tags that are missed.",
};
