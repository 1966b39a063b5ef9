// Puts the hook in charge of another tool's blocks, where it renders them as they stand.
import { planSelection } from "../commands/selection.js";
import type { Session } from "../commands/session.js";
import { bodyOf, type Document } from "../core/document.js";
import type { Outcome } from "../core/renderer.js";
import { renderedBodies } from "../core/rewrite.js";
import { tryPrettier } from "../project/prettier.js";
import type { Addition } from "./edit-config.js";
import { addToOurConfig } from "./our-config.js";
import type { Step } from "./step.js";

export async function adoptDialects(
  session: Session,
  documents: readonly Document[],
): Promise<Step[]> {
  if (!documents.some(({ blocks }) => blocks.some(({ unconfigured }) => unconfigured))) return [];
  const { outcomes } = await planSelection(session, { documents });
  const steps: Step[] = [];
  for (const project of session.workspace.projects) {
    const own = outcomes.filter(({ document }) => document.project === project);
    const borrowed = own.filter(({ block }) => block.unconfigured);
    const dialects = [...new Set(borrowed.map(({ block }) => block.dialect))];
    if (dialects.length === 0) continue;

    const inSync = borrowed.every(
      ({ fix, result }) => fix === undefined && result.kind !== "failed",
    );
    const additions: Addition[] = dialects.map((name) => ({
      keys: ["dialects", name],
      value: true,
    }));
    if (!inSync) additions.push({ keys: ["prettier"], value: true });
    const names = dialects.join(" and ");
    steps.push(
      inSync || (await isInSyncWithPrettier(session.root, own))
        ? addToOurConfig(
            session.root,
            project,
            additions,
            `puts the hook in charge of the blocks of ${names}`,
          )
        : {
            kind: "manual",
            reason: `some blocks of ${names} are not what we would render, so the hook leaves those alone`,
            remedy:
              "`docs-staged check` shows them. Once they are in sync, run `docs-staged init` again.",
          },
    );
  }
  return steps;
}

async function isInSyncWithPrettier(root: string, outcomes: readonly Outcome[]): Promise<boolean> {
  if (outcomes.some(({ result }) => result.kind === "failed")) return false;
  for (const [document, rendered] of renderedBodies(outcomes)) {
    const formatted = await tryPrettier(root, document, rendered);
    if (!formatted || [...formatted].some(([block, body]) => body !== bodyOf({ document, block })))
      return false;
  }
  return true;
}
