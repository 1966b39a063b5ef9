import { MANIFEST } from "../../config/file-names.js";
import type { ConfiguredProject } from "../../session/project.js";
import { inFolder, nameOf } from "../../text/paths.js";
import { addToConfig, type Addition } from "../../wiring/edit-config.js";
import type { Step } from "../../wiring/step.js";
import { readFromDisk } from "../../wiring/survey.js";

/** Adds keys to a project's config, which is made if there is none. */
export function addToOurConfig(
  root: string,
  { config }: ConfiguredProject,
  additions: readonly Addition[],
  purpose: string,
): Step {
  const path = config.ourFile ?? inFolder(config.folder, ".docs-stagedrc.json");
  const prefix = nameOf(path) === MANIFEST ? ["docs-staged"] : [];
  const prefixed = additions.map((addition) => ({
    ...addition,
    keys: [...prefix, ...addition.keys],
  }));
  return addToConfig(path, readFromDisk(root, path), prefixed, purpose);
}
