import type { Session } from "../commands/session.js";
import { EXTRA_EXTENSIONS } from "../config/file-names.js";
import type { Finding } from "../core/diagnostic.js";
import { extensionOf } from "../text/paths.js";
import { placeAt, sourceFromBytes } from "../text/source.js";

const NATIVE_TAG = /<!--\s*\{[=~]\w/;

/** Source files with native tags that are not searched, because mdt would not search them. */
export async function overlookedFiles({ workspace }: Session): Promise<Finding[]> {
  const { snapshot } = workspace;
  const unsearched = snapshot.list().filter((path) => {
    if (!EXTRA_EXTENSIONS.includes(extensionOf(path))) return false;
    const project = workspace.projectOf(path);
    return project.config.mdtFile !== undefined && !project.claims(path) && !project.excludes(path);
  });
  const findings = [];
  for (const path of await snapshot.search(unsearched, ["<!--"])) {
    const entry = await snapshot.read(path);
    const source = entry?.kind === "file" ? sourceFromBytes(path, entry.bytes) : undefined;
    const offset = source?.text.search(NATIVE_TAG) ?? -1;
    if (!source || offset < 0) continue;
    findings.push({
      code: "unscanned-file",
      message: "this file holds tags, but with an mdt config its extension is not searched",
      remedy: `To have them filled, add "**/*.${extensionOf(path)}" to \`include.patterns\`.`,
      place: placeAt(source, offset),
    });
  }
  return findings;
}
