import { MANIFEST } from "../../config/file-names.js";
import type { Diagnostic, Finding } from "../../core/diagnostic.js";
import { storedSource } from "../../core/files.js";
import { findMarkdownComments, findPlainComments } from "../../formats/markdown/comments.js";
import { listUntracked } from "../../repository/git/listing.js";
import type { WorkTree } from "../../session/work-tree.js";
import { below, isMarkdown, nameOf } from "../../text/paths.js";
import { placeAt } from "../../text/source.js";

const NATIVE_TAG = /^\s*\{[=~]\w/;

/** The hook reads settings from the index, so these have no effect on it yet. */
export async function untrackedSettings({ git, docs }: WorkTree): Promise<Diagnostic[]> {
  const untracked = new Set(git && (await listUntracked(git.repository)));
  return docs.reader.files
    .filter((path) => untracked.has(path) && nameOf(path) !== MANIFEST)
    .map((path) => ({
      severity: "note",
      code: "untracked-config",
      message: `the hook does not read ${path} until it is staged`,
      remedy: "Add it to your next commit.",
    }));
}

/** Files with native tags that are not searched, though no setting excludes them. */
export async function overlookedFiles({ docs }: WorkTree): Promise<Finding[]> {
  const { snapshot } = docs;
  const unsearched = snapshot.list().filter((path) => docs.projectOf(path).overlooks(path));
  const findings = [];
  for (const path of await snapshot.search(unsearched, ["<!--"])) {
    const source = await storedSource(snapshot, path);
    if (!source) continue;
    const comments = (isMarkdown(path) ? findMarkdownComments : findPlainComments)(source.text);
    const tag = comments.find(({ inner }) => NATIVE_TAG.test(inner));
    if (!tag) continue;
    const pattern = JSON.stringify(below(docs.projectOf(path).folder, path));
    findings.push({
      code: "unscanned-file",
      message: "this file holds tags, but files of its kind or folder are not searched",
      remedy: `Add ${pattern} to \`include.patterns\` to have them filled, or to \`exclude.patterns\`.`,
      place: placeAt(source, tag.start),
    });
  }
  return findings;
}
