// What the hook keeps of the reads of the project's JavaScript.
import type { Candidates } from "../../core/candidates.js";
import { ALWAYS, Graph, keysOfReads } from "../../core/graph.js";
import type { Plan } from "../../core/plan.js";
import { SCRIPT_RECORD } from "../../repository/cache/graph-cache.js";
import { ConfiguredDocs } from "../../session/discover.js";
import { Drafts } from "../../session/drafts.js";

/** Code that has read a draft may have gone another way than the commit would lead it, so it runs again. */
export async function graphWithScripts(
  { reader }: ConfiguredDocs,
  candidates: Candidates,
  { statuses }: Plan,
  drafts: Drafts,
): Promise<Graph> {
  for (const { reads } of statuses.flatMap(({ inputs }) => inputs.code))
    if (reads && (await drafts.among(reads)).length > 0) reads.gap ??= "has read a draft";
  const records = new Map<string, string[]>();
  for (const [path, reads] of reader.scripts)
    records.set(
      SCRIPT_RECORD + path,
      (await drafts.among(reads)).length > 0 ? [ALWAYS] : keysOfReads(reads),
    );
  return candidates.graphAfter(statuses).with(records);
}

/** Whether code has read, from the work tree, a file that the plan changes. */
export function readsFixes({ reader }: ConfiguredDocs, { statuses, changes }: Plan): boolean {
  const changed = new Set(changes.map(({ before }) => before.source.path));
  const calls = statuses.flatMap(({ trace }) => trace.code.flatMap(({ reads }) => reads ?? []));
  return [...calls, ...reader.scripts.values()].some(
    (reads) => reads.touchedBy({ changed, entries: () => [] }).length > 0,
  );
}
