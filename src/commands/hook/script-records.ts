// What the hook keeps of the reads of the project's JavaScript.
import { mayReadAnything } from "../../core/block.js";
import type { Candidates } from "../../core/candidates.js";
import { ALWAYS, keysOfReads, type Graph } from "../../core/graph.js";
import { inputsAmong } from "../../core/impact.js";
import type { Plan } from "../../core/plan.js";
import { SCRIPT_RECORD } from "../../repository/cache/graph-cache.js";
import type { ConfiguredDocs } from "../../session/discover.js";
import type { Gate } from "../../session/gate.js";

/** The graph with what each config read. One that read a draft is marked to run again. */
export async function graphWithScripts(
  { reader }: ConfiguredDocs,
  candidates: Candidates,
  { statuses }: Plan,
  gate: Gate,
): Promise<Graph> {
  for (const { reads } of statuses.flatMap(({ inputs }) => inputs.code))
    if (reads && (await gate.draftsAmong(reads)).length > 0) reads.gap ??= "has read a draft";
  const records = new Map<string, string[]>();
  for (const [path, reads] of reader.scripts)
    records.set(
      SCRIPT_RECORD + path,
      (await gate.draftsAmong(reads)).length > 0 ? [ALWAYS] : keysOfReads(reads),
    );
  return candidates.graphAfter(statuses).with(records);
}

/** Whether code may have read, from the work tree, a file that the plan changes. */
export async function readsFixes(
  { reader }: ConfiguredDocs,
  { statuses, changes }: Plan,
): Promise<boolean> {
  const changed = new Set(changes.map(({ before }) => before.source.path));
  const calls = statuses.flatMap(({ trace }) => trace.code);
  const records = [...calls.flatMap(({ reads }) => reads ?? []), ...reader.scripts.values()];
  if (records.some((reads) => reads.touchedBy({ changed, entries: () => [] }).length > 0))
    return true;
  for (const code of calls) if ((await inputsAmong(code, changed)).length > 0) return true;
  // Code with no known inputs is not run again for its own fix, which may differ each time.
  const others = statuses.filter(({ trace }) => !trace.code.some(mayReadAnything));
  return calls.some(mayReadAnything) && others.some(({ fix }) => fix !== undefined);
}
