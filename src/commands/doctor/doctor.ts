import { mayReadAnything } from "../../core/block.js";
import { tidy, type Diagnostic, type Finding } from "../../core/diagnostic.js";
import type { Document } from "../../core/document.js";
import type { Plan } from "../../core/plan.js";
import { present } from "../../report/output.js";
import { withProgress } from "../../report/progress.js";
import type { Invocation } from "../../session/invocation.js";
import { exitCodeOf, type CommonOptions, type ExitCode } from "../../session/result.js";
import { auditProjects, NO_BLOCKS, planSelection } from "../../session/selection.js";
import { unusedProviders } from "../../session/traces.js";
import { unreadTagWarnings } from "../../session/unread-tags.js";
import { withWorkTree } from "../../session/work-tree.js";
import { startOfFile } from "../../text/source.js";
import { counted } from "../../text/wording.js";
import { fightingFormatters } from "./formatters.js";
import { overlookedFiles, untrackedSettings } from "./overlooked.js";
import { checkWiring } from "./wiring.js";

export interface Examination {
  readonly diagnostics: readonly Diagnostic[];
  /** The manager that runs the hook, if one does. */
  readonly manager: string | undefined;
  readonly blocks: number;
  readonly guardsLinks: boolean;
}

export function doctor(options: CommonOptions): Promise<Examination> {
  return withWorkTree(options, async (workTree) => {
    const documents = await workTree.docs.documentsAmong();
    const plan = await planSelection(workTree, { documents, onProgress: options.onProgress });
    const wiring = await checkWiring(workTree, options);
    const unread = await unreadTagWarnings(workTree.docs, documents);
    const { guardsLinks } = workTree.docs;
    const advice: Finding[] = [
      ...documents.flatMap((document) => document.advice),
      ...unused(documents, plan),
      ...undeclaredCode(plan),
      ...(await overlookedFiles(workTree)),
      ...(await fightingFormatters(workTree, plan)),
      ...stale(plan),
      ...(plan.statuses.length + unread.length === 0 && !guardsLinks
        ? [{ ...NO_BLOCKS, remedy: "`docs-staged suggest` finds copies to make into blocks." }]
        : []),
    ];
    const diagnostics = tidy([
      ...wiring.diagnostics,
      ...(await auditProjects(workTree)),
      ...plan.diagnostics,
      ...unread,
      ...(await untrackedSettings(workTree)),
      ...advice.map((finding): Diagnostic => ({ ...finding, severity: "warning" })),
    ]);
    return { diagnostics, manager: wiring.manager, blocks: plan.statuses.length, guardsLinks };
  });
}

function unused(documents: readonly Document[], { statuses }: Plan): Finding[] {
  return unusedProviders(documents, statuses).map(({ name, place }) => ({
    code: "unused-provider",
    message: `no block uses the provider "${name}"`,
    remedy: `Put <!-- {=${name}} --> and its closing tag where the text belongs, or remove it.`,
    place,
  }));
}

function undeclaredCode({ statuses }: Plan): Finding[] {
  return statuses
    .flatMap(({ trace }) => trace.code.filter(mayReadAnything))
    .map(({ label, place, reads }) => ({
      code: "undeclared-inputs",
      message: `${label} ${reads?.gap ? `${reads.gap} and ` : ""}declares no inputs, so it runs on every commit`,
      remedy:
        "List the files that it reads: under `watch` for a command, under `inputs` for a script.",
      place,
    }));
}

function stale({ changes }: Plan): Finding[] {
  return changes.map(({ before, fixes }) => ({
    code: "stale",
    message: `this file has ${counted(fixes.size, "stale block")}`,
    remedy: "`docs-staged update` refreshes it.",
    place: startOfFile(before.source.path),
  }));
}

export async function run(invocation: Invocation): Promise<ExitCode> {
  const { diagnostics, manager, blocks, guardsLinks } = await withProgress(invocation, doctor);
  const wiring =
    manager === undefined
      ? ""
      : `The hook is wired through ${manager}. ${guardsLinks ? "It guards the links in your Markdown pages. " : ""}`;
  const { length } = diagnostics.filter(({ severity }) => severity !== "note");
  const findings = length > 0 ? counted(length, "finding") : "nothing to mend";
  return present(invocation, {
    exitCode: exitCodeOf(diagnostics),
    diagnostics,
    summary: `${wiring}Checked ${counted(blocks, "block")}: ${findings}.`,
    json: () => ({ checked: blocks, manager: manager ?? null }),
  });
}
