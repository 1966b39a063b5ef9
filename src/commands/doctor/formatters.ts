import type { Finding } from "../../core/diagnostic.js";
import { placeOf } from "../../core/document.js";
import { hasOptionalFormatter, tryFormatting } from "../../core/formatting.js";
import type { Plan } from "../../core/plan.js";
import { renderedBodies } from "../../core/rewrite.js";
import type { WorkTree } from "../../session/work-tree.js";

/** A project's Prettier that would rewrite what we render. One finding for each project. */
export async function fightingFormatters(
  { docs }: WorkTree,
  { statuses }: Plan,
): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const project of docs.projects) {
    for (const [document, bodies] of renderedBodies(
      statuses.filter((one) => one.document.project === project),
    )) {
      const formatted = (await hasOptionalFormatter(document))
        ? await tryFormatting(document, bodies)
        : undefined;
      const block = [...bodies.keys()].find(
        (one) => formatted && formatted.get(one) !== bodies.get(one),
      );
      if (!block) continue;
      findings.push({
        code: "formatter-fight",
        message: "Prettier rewrites the text of this block, and the config does not say so",
        remedy: 'Set "prettier": true in the config, or list the file in .prettierignore.',
        place: placeOf({ document, block }),
      });
      break;
    }
  }
  return findings;
}
