import type { Docs } from "../core/docs.js";
import type { Document } from "../core/document.js";
import { inputsOf, keyOf, type Input } from "../core/inputs.js";
import { makePlan, type Plan, type Progress } from "../core/plan.js";
import { TRACE_ONLY } from "../core/policy.js";
import { Renderer, type BlockStatus } from "../core/renderer.js";
import { placeAt } from "../text/source.js";

/** Every document, and what each block reads. No command runs, and nothing is fetched. */
export async function traceAll(
  docs: Docs,
  onProgress?: Progress,
): Promise<Plan & { documents: readonly Document[] }> {
  const documents = await docs.documentsAmong();
  const plan = await makePlan(new Renderer(docs, TRACE_ONLY), {
    documents,
    answersFor: () => true,
    onProgress,
  });
  const byPlace = plan.statuses.toSorted((a, b) => {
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
