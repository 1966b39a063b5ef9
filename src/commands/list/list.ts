import type { LocatedBlock } from "../../core/document.js";
import type { BlockStatus } from "../../core/renderer.js";
import { present } from "../../report/output.js";
import { withProgress } from "../../report/progress.js";
import { keyOf, type Input } from "../../session/inputs.js";
import type { Invocation } from "../../session/invocation.js";
import { exitCodeOf, type CommonOptions, type ExitCode } from "../../session/result.js";
import { inputsIn, traceAll, unusedProviders } from "../../session/traces.js";
import { withWorkTree } from "../../session/work-tree.js";
import { remember } from "../../text/memo.js";
import { listingJson, listingMermaid, listingText, type Listing } from "./print.js";

export function list(options: CommonOptions): Promise<Listing> {
  return withWorkTree(options, async ({ docs }) => {
    const { documents, statuses, diagnostics } = await traceAll(docs, options.onProgress);
    const groups = new Map<string, Input & { consumers: LocatedBlock[] }>();
    const orphans = [];
    for (const status of statuses) {
      const inputs = inputsIn(docs, status);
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

export async function run(invocation: Invocation): Promise<ExitCode> {
  const listing = await withProgress(invocation, list);
  return present(invocation, {
    exitCode: exitCodeOf(listing.diagnostics),
    diagnostics: listing.diagnostics,
    text: (palette) =>
      invocation.flags.format === "mermaid"
        ? listingMermaid(listing)
        : listingText(listing, palette),
    json: () => listingJson(listing),
  });
}
