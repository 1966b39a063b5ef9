import { Problem, tidy, type Diagnostic } from "../../core/diagnostic.js";
import { resolvePath } from "../../core/files.js";
import type { Plan } from "../../core/plan.js";
import { isMissingFiles } from "../../dialects/missing-files.js";
import type { FileWrite } from "../../repository/apply/files.js";
import { fromRoot } from "../../session/arguments.js";
import type { WorkTree } from "../../session/work-tree.js";
import { startOfFile } from "../../text/source.js";

export interface MadeAssets {
  readonly made: readonly FileWrite[];
  /** Earlier versions that no block of the plan reads. */
  readonly superseded: readonly string[];
  /** Those of the plan, as they stand once the files are written. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Makes the files that the blocks of a plan lack. Nothing is written. */
export async function makeAssets({ root, docs }: WorkTree, plan: Plan): Promise<MadeAssets> {
  const wanted = plan.diagnostics.filter(isMissingFiles);
  if (wanted.length === 0) return { made: [], superseded: [], diagnostics: plan.diagnostics };

  const made = new Map<string, FileWrite>();
  for (const assets of wanted) {
    if (assets.paths.every((path) => made.has(path))) continue;
    try {
      // A folder may be a link that git ignores, and lead anywhere.
      for (const path of assets.paths) resolvePath(fromRoot(root, root, path), "");
      const contents = await assets.make();
      for (const [index, path] of assets.paths.entries()) {
        made.set(path, { path, bytes: contents[index] ?? Buffer.alloc(0) });
      }
    } catch (error) {
      throw error instanceof Problem
        ? new Problem({ ...error.finding, place: assets.place })
        : error;
    }
  }

  const inUse = new Set(plan.statuses.flatMap(({ trace }) => [...trace.files]));
  const superseded = docs.snapshot
    .list()
    .filter((path) => !inUse.has(path) && wanted.some((one) => one.supersedes(path)));
  const diagnostics = tidy([
    ...plan.diagnostics.filter((one) => !isMissingFiles(one)),
    ...[...made.keys()].map((path) => note(path, "made")),
    ...superseded.map((path) => note(path, "removed")),
  ]);
  return { made: [...made.values()], superseded, diagnostics };
}

function note(path: string, action: "made" | "removed"): Diagnostic {
  return {
    severity: "note",
    code: `companion-${action}`,
    message: `this file was ${action} for a block`,
    remedy: "Stage it with the block's file.",
    place: startOfFile(path),
  };
}
