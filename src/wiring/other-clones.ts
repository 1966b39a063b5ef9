import { entriesOf, ownValue } from "../formats/data/values.js";
import type { Survey } from "./survey.js";

const LINE = "docs-staged init || exit 0";

/** For hooks that git alone runs, and that no clone therefore gets. */
export function adviceForOtherClones(survey: Survey): string | undefined {
  const scripts = survey.manifests.flatMap((manifest) => entriesOf(manifest.scripts));
  if (scripts.some(([, line]) => /docs-staged init|hooksPath/i.test(String(line))))
    return undefined;
  const remedy = survey.dependsOn("docs-staged")
    ? installScript(survey)
    : "Run `docs-staged init` in each clone, or let a hook manager such as pre-commit share them.";
  return `Git does not share hooks, so other clones lack them. ${remedy}`;
}

function installScript(survey: Survey): string {
  // Yarn runs no `prepare` script on an install, from its version 2.
  const name = survey.find(".yarnrc.yml", ".pnp.cjs") ? "postinstall" : "prepare";
  const present = ownValue(survey.manifests[0]?.scripts, name);
  const line = typeof present === "string" ? `${present} && (${LINE})` : LINE;
  return `To have every install wire them, put this under "scripts" in package.json:\n\n    "${name}": ${JSON.stringify(line)}`;
}
