import { list } from "./list.js";
import { exitCodeOf, type ExitCode } from "../../session/result.js";
import { listingJson, listingMermaid, listingText } from "../../report/graph.js";
import type { Invocation } from "../command.js";
import { present } from "../../report/output.js";
import { withProgress } from "../../report/progress.js";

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
