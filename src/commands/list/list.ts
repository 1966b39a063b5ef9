import type { Diagnostic } from "../../core/diagnostic.js";
import type { Document, Subject } from "../../core/document.js";
import { inputsOf, keyOf, type Input } from "../../core/inputs.js";
import type { Outcome } from "../../core/renderer.js";
import { holds } from "../../core/snapshot.js";
import { remember } from "../../text/memo.js";
import { placeAt } from "../../text/source.js";
import type { CommonOptions } from "../../session/result.js";
import { withSession } from "../../session/work-tree.js";
import { traceAll } from "../../session/traces.js";

export interface Listing {
  /** All that blocks are made from: named providers first, then files, data and the rest. */
  readonly providers: readonly (Input & { readonly consumers: readonly Subject[] })[];
  /** Blocks whose provider, file or rule is missing. */
  readonly orphans: readonly Subject[];
  readonly unused: readonly Input[];
  readonly diagnostics: readonly Diagnostic[];
}

export function list(options: CommonOptions): Promise<Listing> {
  return withSession(options, async ({ workspace }) => {
    const { documents, outcomes, diagnostics } = await traceAll(workspace, options.onProgress);
    const groups = new Map<string, Input & { consumers: Subject[] }>();
    const orphans = [];
    for (const outcome of outcomes) {
      const inputs = inputsOf(outcome.inputs, (path) => holds(workspace.snapshot.list(), path));
      if (inputs.length === 0 && isOrphan(outcome)) orphans.push(outcome);
      // A contents list, for one, is made from its own file.
      else if (inputs.length === 0)
        inputs.push({ kind: "file", name: outcome.document.source.path });
      for (const input of inputs) {
        remember(groups, keyOf(input), () => ({ ...input, consumers: [] })).consumers.push(outcome);
      }
    }
    const rank = ({ kind }: Input): number => Number(kind !== "provider");
    const providers = [...groups.values()].sort(
      (a, b) => rank(a) - rank(b) || (a.name < b.name ? -1 : 1),
    );
    return { providers, orphans, unused: unusedProviders(documents, outcomes), diagnostics };
  });
}

function isOrphan({ inputs }: Outcome): boolean {
  return inputs.warnings.length > 0 || inputs.files.size > 0;
}

export function unusedProviders(
  documents: readonly Document[],
  outcomes: readonly Outcome[],
): Input[] {
  const used = new Set(outcomes.flatMap(({ inputs }) => inputsOf(inputs, () => false).map(keyOf)));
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
