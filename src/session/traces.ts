import type { Docs } from "../core/docs.js";
import type { Document } from "../core/document.js";
import { makePlan, type Plan, type Progress } from "../core/plan.js";
import { isLookAlike, TRACE_ONLY } from "../core/policy.js";
import { Renderer, type BlockStatus } from "../core/renderer.js";
import { holds } from "../core/snapshot.js";
import { placeAt } from "../text/source.js";
import { ConfiguredDocs } from "./discover.js";
import { inputsOf, keyOf, type Input } from "./inputs.js";

/** Every document, and what each block reads. Scripts are run for that, but no command or fetch. */
export async function traceAll(
  docs: Docs,
  onProgress?: Progress,
): Promise<Plan & { documents: readonly Document[] }> {
  const documents = await docs.documentsAmong();
  const plan = await makePlan(
    new Renderer(docs, { ...TRACE_ONLY, mode: { watchesScripts: true } }),
    {
      documents,
      answersFor: () => true,
      onProgress,
    },
  );
  const byPlace = plan.statuses
    .filter((status) => !isLookAlike(status))
    .toSorted((a, b) => {
      const [first, second] = [a.document.source.path, b.document.source.path];
      return first === second ? a.block.open.start - b.block.open.start : first < second ? -1 : 1;
    });
  return { ...plan, statuses: byPlace, documents };
}

export function unusedProviders(
  documents: readonly Document[],
  statuses: readonly BlockStatus[],
): Input[] {
  const used = new Set(statuses.flatMap(({ inputs }) => inputsOf(inputs, () => false).map(keyOf)));
  return documents
    .flatMap(({ source, providers }) =>
      providers.map(({ name, open }): Input => ({
        kind: "provider",
        name,
        place: placeAt(source, open.start),
      })),
    )
    .filter((provider) => !used.has(keyOf(provider)));
}

/** All that a block is made from, the reads of its configs included. */
export function inputsIn({ snapshot, reader }: ConfiguredDocs, status: BlockStatus): Input[] {
  const hasCode = status.inputs.code.length > 0;
  const exists = (path: string): boolean =>
    holds(snapshot.list(), path) && !reader.scripts.has(path);
  return inputsOf(status.inputs, exists, hasCode ? reader.readsFor(status) : []);
}
