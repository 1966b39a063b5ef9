import type { Plan } from "../../core/plan.js";
import type { Repository } from "../git/repository.js";
import { recordWrittenBodies } from "./written-bodies.js";
import { recordWrittenRanges } from "./written-ranges.js";

/** Notes all that later runs have to know of a plan that was written. */
export async function recordWritten(
  repository: Repository,
  plan: Pick<Plan, "statuses" | "changes">,
  more: readonly string[] = [],
): Promise<void> {
  await recordWrittenBodies(repository.gitDir, plan.changes, more);
  await recordWrittenRanges(repository, plan);
}
