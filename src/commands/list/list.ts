import type { Diagnostic } from "../../core/diagnostic.js";
import type { Document, LocatedBlock } from "../../core/document.js";
import { inputsOf, keyOf, type Input } from "../../core/inputs.js";
import type { BlockStatus } from "../../core/renderer.js";
import { holds } from "../../core/snapshot.js";
import type { CommonOptions } from "../../session/result.js";
import { traceAll } from "../../session/traces.js";
import { withWorkTree } from "../../session/work-tree.js";
import { remember } from "../../text/memo.js";
import { placeAt } from "../../text/source.js";

export interface Listing {
  /** All that blocks are made from: named providers first, then files, data and the rest. */
  readonly providers: readonly (Input & { readonly consumers: readonly LocatedBlock[] })[];
  /** Blocks whose provider, file or rule is missing. */
  readonly orphans: readonly LocatedBlock[];
  readonly unused: readonly Input[];
  readonly diagnostics: readonly Diagnostic[];
}

export function list(options: CommonOptions): Promise<Listing> {
  return withWorkTree(options, async ({ docs }) => {
    const { documents, statuses, diagnostics } = await traceAll(docs, options.onProgress);
    const groups = new Map<string, Input & { consumers: LocatedBlock[] }>();
    const orphans = [];
    for (const status of statuses) {
      const inputs = inputsOf(status.inputs, (path) => holds(docs.snapshot.list(), path));
      if (inputs.length === 0 && isOrphan(status)) orphans.push(status);
      // A contents list, for one, is made from its own file.
      else if (inputs.length === 0)
        inputs.push({ kind: "file", name: status.document.source.path });
      for (const input of inputs) {
        remember(groups, keyOf(input), () => ({ ...input, consumers: [] })).consumers.push(status);
      }
    }
    const rank = ({ kind }: Input): number => Number(kind !== "provider");
    const providers = [...groups.values()].sort(
      (a, b) => rank(a) - rank(b) || (a.name < b.name ? -1 : 1),
    );
    return { providers, orphans, unused: unusedProviders(documents, statuses), diagnostics };
  });
}

function isOrphan({ inputs }: BlockStatus): boolean {
  return inputs.warnings.length > 0 || inputs.files.size > 0;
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
