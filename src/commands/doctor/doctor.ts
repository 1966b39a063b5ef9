import { tidy, type Diagnostic, type Finding } from "../../core/diagnostic.js";
import type { Document } from "../../core/document.js";
import type { Plan } from "../../core/plan.js";
import { fightingFormatters } from "./formatters.js";
import { overlookedFiles } from "./overlooked.js";
import { unreadTagWarnings } from "../../session/unread-tags.js";
import { checkWiring } from "./wiring.js";
import { startOfFile } from "../../text/source.js";
import { counted } from "../../text/wording.js";
import { unusedProviders } from "../list/list.js";
import type { CommonOptions } from "../../session/result.js";
import { auditProjects, NO_BLOCKS, planSelection } from "../../session/selection.js";
import { withSession } from "../../session/work-tree.js";

export interface Examination {
  readonly diagnostics: readonly Diagnostic[];
  /** The manager that runs the hook, if one does. */
  readonly manager: string | undefined;
  readonly blocks: number;
}

export function doctor(options: CommonOptions): Promise<Examination> {
  return withSession(options, async (session) => {
    const documents = await session.workspace.documentsAmong();
    const plan = await planSelection(session, { documents, onProgress: options.onProgress });
    const wiring = await checkWiring(session, options);
    const unread = await unreadTagWarnings(session, documents);
    const advice: Finding[] = [
      ...documents.flatMap((document) => document.advice),
      ...unused(documents, plan),
      ...undeclaredCode(plan),
      ...(await overlookedFiles(session)),
      ...(await fightingFormatters(session, plan)),
      ...stale(plan),
      ...(plan.outcomes.length + unread.length === 0 ? [NO_BLOCKS] : []),
    ];
    const diagnostics = tidy([
      ...wiring.diagnostics,
      ...(await auditProjects(session)),
      ...plan.diagnostics,
      ...unread,
      ...advice.map((finding): Diagnostic => ({ ...finding, severity: "warning" })),
    ]);
    return { diagnostics, manager: wiring.manager, blocks: plan.outcomes.length };
  });
}

function unused(documents: readonly Document[], { outcomes }: Plan): Finding[] {
  return unusedProviders(documents, outcomes).map(({ name, place }) => ({
    code: "unused-provider",
    message: `no block uses the provider "${name}"`,
    remedy: `Put <!-- {=${name}} --> and its closing tag where the text belongs, or remove it.`,
    place,
  }));
}

function undeclaredCode({ outcomes }: Plan): Finding[] {
  return outcomes
    .flatMap(({ trace }) => trace.code.filter(({ inputs }) => !inputs))
    .map(({ label, place }) => ({
      code: "undeclared-inputs",
      message: `${label} declares no inputs, so it runs on every commit`,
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
